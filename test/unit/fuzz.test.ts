// Whatever they are fed, the parsers give a result or a `Refusal`. RUNS=100000 makes it a long run.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { refuseStrayFlags } from '../../cli/lib/options'
import { takeFlags } from '../../shared/common/config/flags'
import { parseConfig } from '../../shared/common/config/parse'
import { Refusal } from '../../shared/common/model/errors'
import { markerName, parseMarker } from '../../shared/common/format/marker'
import { composeBody, openRecord, signRecord } from '../../shared/node/crypto/signed-records'
import { identityOf } from '../../shared/node/crypto/identity'
import { pageCommand } from '../../shared/node/pager/page'
import { ChannelPasswords } from '../../shared/node/station/core/channel-passwords'
import { Codec } from '../../shared/node/station/core/codec'
import { DisabledUsers } from '../../shared/node/station/core/disabled-users'
import { decodeText } from '../../shared/node/util/text-encoding'

const RUNS = { numRuns: Math.max(2000, fc.readConfigureGlobal().numRuns) }

/** Text made of the pieces that a parser cares about, with a little of anything between them. */
const madeOf = (...pieces) =>
  fc.array(
    fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...pieces) },
      fc.string({ unit: 'binary', maxLength: 2 }),
    ),
    { maxLength: 30, size: 'max' },
  )

function orRefusal(parse) {
  try {
    return parse()
  } catch (error) {
    expect(error).toBeInstanceOf(Refusal)
  }
}

test('records: a signer can put anything in a field', async () => {
  const identity = identityOf()
  const codec = new Codec(identity, {
    passwords: new ChannelPasswords(),
    disabled: new DisabledUsers(),
    salt: {},
  })
  const names = fc.constantFrom(
    'kind',
    'text',
    'handle',
    'channel',
    'after',
    'beep',
    'reply',
    'file',
    'target',
    'salt',
    'iv',
    'box',
    'sig',
    'time',
    '__proto__',
  )
  await fc.assert(
    fc.asyncProperty(fc.dictionary(names, fc.jsonValue(), { maxKeys: 2 }), async (odd) => {
      const body = composeBody(identity, { kind: 'say', text: 'x', handle: 'h', channel: 1, ...odd })
      const record = openRecord(
        Buffer.from(signRecord(identity, body, { station: 'a'.repeat(16), seq: 1, time: 5 }).trim()),
      )
      const line = await codec.decode(record)
      expect(record.time).toBe(5)
      if (line)
        expect(line).toMatchObject({
          text: expect.any(String),
          handle: expect.stringMatching(/^\P{Cc}{1,16}$/u),
          beep: expect.any(Boolean),
        })
    }),
    RUNS,
  )
})

test('records: nothing unsigned gets through', () => {
  const stamp = `,"station":"${'a'.repeat(16)}","seq":1,"time":"2026-01-01T00:00:00.000Z","sig":"${'B'.repeat(86)}"}`
  const pieces = madeOf(
    '{"v":1',
    `,"key":"${identityOf().key}"`,
    `,"key":"${'_'.repeat(43)}"`,
    '"',
    '\\',
    '[',
    '{',
    '}',
    stamp,
  )
  fc.assert(
    fc.property(
      pieces,
      (parts) => void expect(openRecord(Buffer.from(`{"v":1${parts.join('')}${stamp}`))).toBeUndefined(),
    ),
    RUNS,
  )
})

test('markers: whatever parses can be written again', () => {
  const field = (pattern) => fc.stringMatching(pattern)
  const name = fc.tuple(
    field(/^\d{4}-[01]\d-[0-3]\d$/),
    field(/^[0-9a-z]{1,6}$/),
    field(/^[0-9a-z_.-]{0,30}$/),
  )
  fc.assert(
    fc.property(name, ([day, time, news]) => {
      const marker = parseMarker(`${'a'.repeat(16)}.1.on.${day}.${time}.abcdef.${news}`)
      if (marker) expect(parseMarker(markerName(marker))?.written).toEqual(marker.written)
    }),
    RUNS,
  )
})

test('config: any bytes', () => {
  const pieces = madeOf(
    'Handle',
    'Directory',
    'Channel 1',
    'Refresh',
    '=',
    '"',
    "'",
    ';',
    ' #',
    '\r',
    '\n',
    '\0',
    '\xff\xfe',
    '\xef\xbb\xbf',
    '\x1a',
  )
  fc.assert(
    fc.property(pieces, (parts) => {
      const { entries } = parseConfig(decodeText(Buffer.from(parts.join(''), 'latin1')).text)
      for (const { value } of entries) expect(String(value)).not.toMatch(/[\r\n]/)
    }),
    RUNS,
  )
})

test('Page=: the name never changes how many arguments there are', () => {
  const pieces = madeOf(' ', '"', "'", '\\', '\\N', '\\n', '\\x4', '\\000', 'C:', '%A%', '.', 'word')
  fc.assert(
    fc.property(pieces, (parts) => {
      const [plain, odd] = ['bob', 'a "b" \\N'].map((name) =>
        orRefusal(() => pageCommand(`x ${parts.join('')}`, name, {}, false)),
      )
      expect(odd?.[1].length).toBe(plain?.[1].length)
    }),
    RUNS,
  )
})

test('the command line: no argument is lost but a flag', () => {
  fc.assert(
    fc.property(madeOf('say', '-h', '-hx', '-#1', '-o', '--', '-c', 'word', ''), (argv) => {
      orRefusal(() => refuseStrayFlags(argv, ['say']))
      const isPlain = (argument) => !/^-(h.|#|o$)/s.test(argument)
      expect(takeFlags(argv).rest.filter(isPlain)).toEqual(argv.filter(isPlain))
    }),
    RUNS,
  )
})
