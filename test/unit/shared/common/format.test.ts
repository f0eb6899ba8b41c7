import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CHANNELS } from '../../../../shared/common/model/channels'
import { messageFileName, parseMessageFileName } from '../../../../shared/common/format/share-paths'
import { markerName, parseMarker } from '../../../../shared/common/format/marker'
import { handleProblem, tidyHandle, toHandle } from '../../../../shared/common/model/handles'

const STATION = '0123456789abcdef'
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)\./

test('a message file has a plain name that Windows takes, whatever the handle', () => {
  const handle = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('CON', 'a:b', '../x', 'Lpt1', ' nul ', '日本', '...'),
  )
  fc.assert(
    fc.property(handle, fc.nat(999_999_999), (name, part) => {
      const file = messageFileName(name, STATION, part)
      expect(file).toMatch(/^[a-z0-9_][a-z0-9_.-]{0,70}$/)
      expect(file).not.toMatch(RESERVED)
      expect(parseMessageFileName(file)).toEqual({ station: STATION, part })
    }),
  )
  expect(messageFileName('Jürgen Müller', STATION, 0)).toBe(`jurgen-muller.${STATION}.jsonl`)
})

test('conflict copies are not message files', () => {
  expect(parseMessageFileName(`bandit.${STATION} (conflicted copy).jsonl`)).toBeUndefined()
  expect(parseMessageFileName(`bandit.${STATION}.sync-conflict-2026.jsonl`)).toBeUndefined()
})

test('a marker reads back as written, and fits in a file name', () => {
  const marker = fc.record({
    station: fc.constant(STATION),
    onAir: fc.boolean(),
    time: fc.integer({ min: 0, max: Date.parse('2999-01-01') }),
    card: fc.stringMatching(/^[0-9a-f]{6}$/),
    written: fc
      .array(fc.tuple(fc.constantFrom(...CHANNELS), fc.nat()), { maxLength: 60, size: 'max' })
      .map((pairs) => new Map(pairs)),
  })
  fc.assert(
    fc.property(marker, (value) => {
      expect(parseMarker(markerName(value))).toEqual(value)
      expect(markerName(value)).toMatch(/^[a-z0-9_.-]{1,240}[^.]$/)
    }),
  )
})

test('news and fields that a later version adds to a marker are skipped', () => {
  const marker = parseMarker(`${STATION}.1.on.2026-12-21.0.abcdef.01a_p-5_r072_209.typing`)
  expect(marker.written).toEqual(new Map([[1, 10]]))
  expect(parseMarker(`${STATION}.2.on.2026-12-21.0.abcdef._`)).toBeUndefined()
  expect(parseMarker(`${STATION}.1.on.2026-99-21.0.abcdef._`)).toBeUndefined()
  expect(parseMarker('Thumbs.db')).toBeUndefined()
})

test('handles lose what is invisible, and keep what scripts and emoji need', () => {
  expect(tidyHandle('Ban\u200bdit\u202e\x1b')).toBe('Bandit')
  expect(tidyHandle(' Rubber \n Duck ')).toBe('Rubber Duck')
  expect(tidyHandle('👩‍💻')).toBe('👩‍💻')
  expect(handleProblem('😀'.repeat(16))).toBeUndefined()
  expect(handleProblem('x'.repeat(17))).toMatch(/up to 16 characters; this one has 17/)
  expect(handleProblem('\u200d\u200b')).toMatch(/visible/)
  expect(toHandle('a.very.long.login.name')).toBe('a.very.long.logi')
})
