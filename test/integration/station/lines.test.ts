// Amendments, topics, presence and search, between real stations.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect } from 'vitest'
import { amend, groupByTarget } from '../../../shared/common/model/amendments'
import { DAY_MS } from '../../../shared/common/text/dates'
import { searchMatcherFor } from '../../../shared/common/model/search'
import { recordIdOf } from '../../../shared/node/crypto/signed-records'
import { scannerFor } from '../../../shared/node/share/search-prefilter'
import { numbered, textsOf } from '../../support/office'
import { stationFor, test, writerFor } from '../../support/stations'

const PLAIN = { beep: false, color: false }

/** Writes a record, and gives the reference to it. */
function wrote(writer, text, { time = Date.now(), ...fields } = {}) {
  const record = writer.record(text, { time, ...fields })
  writer.append(record, writer.fileFor(time, fields.channel))
  return { id: recordIdOf(record.slice(0, record.indexOf(',"station"'))), time }
}

async function search(station, query) {
  const lines = []
  for await (const batch of station.search.find({ channels: [1, 2], text: '', ...query }))
    lines.push(...batch.lines)
  return textsOf(lines)
}

test("only a line's own sender can edit or delete it, and every way of reading agrees", async ({
  office,
}) => {
  const [ann, eve] = [writerFor(office, 'Ann', 'a'.repeat(16)), writerFor(office, 'Ann', 'e'.repeat(16))]
  const day = (n) => ({ time: Date.now() - (40 - n) * DAY_MS })
  const [typo, regret, old] = ['teh plan', 'a regret', 'an old plan'].map((text, n) =>
    wrote(ann, text, { time: day(0).time + n }),
  )
  wrote(ann, 'the first fix', { kind: 'edit', target: typo, ...day(1) })
  wrote(ann, 'the scheme', { kind: 'edit', target: typo, ...day(6) })
  wrote(ann, '', { kind: 'delete', target: regret, ...day(3) })
  wrote(ann, 'too late', { kind: 'edit', target: old, ...day(20) })
  wrote(eve, 'forged', { kind: 'edit', target: typo, ...day(7) })
  wrote(eve, '', { kind: 'delete', target: old, ...day(2) })
  wrote(eve, '👍', { kind: 'react', target: old, ...day(2) })
  wrote(eve, 'not an emoji', { kind: 'react', target: old, ...day(2) })

  const expected = [
    { text: 'the scheme', edited: true },
    { text: 'an old plan', reactions: [{ emoji: '👍' }] },
  ]
  for (const args of [[], ['--last', '2'], ['--search', ' ']])
    expect(await office.history(args)).toMatchObject(expected)
  const { station } = await stationFor(office, 'Bob')
  expect(await station.search.around(1, regret, 5, expect.unreachable)).toMatchObject(expected)
  expect(await station.search.line(1, regret)).toBeUndefined()
  expect(await search(station, { text: 'scheme' })).toEqual(['the scheme'])
  for (const text of ['teh', 'first fix', 'regret', 'forged', 'too late'])
    expect(await search(station, { text })).toEqual([])
  await expect(station.amend(1, { kind: 'react', target: old, text: '👍' })).rejects.toThrow(/7 days/)
})

test('amendments give one result in any order, and with copies', () => {
  const line = { id: 'x', channel: 1, sender: 'a', kind: 'say', text: 'first', time: 0 }
  const change = fc.record({
    kind: fc.constantFrom('edit', 'edit', 'react', 'react', 'unreact', 'delete'),
    sender: fc.constantFrom('a', 'b', 'b'),
    text: fc.constantFrom('👍', '🎉'),
    time: fc.nat(5),
  })
  const histories = fc
    .array(change, { maxLength: 8 })
    .map((changes) =>
      changes.map((each, seq) => ({
        ...each,
        id: `${seq}`,
        seq,
        station: each.sender,
        channel: 1,
        target: line,
      })),
    )
    .chain((all) => {
      const withCopies = [...all, ...all.map((each) => ({ ...each, time: each.time + 9 }))]
      return fc.tuple(fc.constant(all), fc.shuffledSubarray(withCopies, { minLength: withCopies.length }))
    })
  fc.assert(
    fc.property(histories, ([all, shuffled]) => {
      expect(amend(line, groupByTarget(shuffled).get('x'))).toEqual(amend(line, groupByTarget(all).get('x')))
    }),
  )
})

test('on a scrambled channel an edit, a reaction and the topic are scrambled too', async ({ office }) => {
  const options = { passwords: new Map([[1, 'convoy']]) }
  const [ann, bob] = [await stationFor(office, 'Ann', options), await stationFor(office, 'Bob', options)]
  await ann.say('first')
  const [{ id, time }] = ann.lines()
  await ann.station.amend(1, { kind: 'edit', target: { id, time }, text: 'second thoughts' })
  await ann.station.amend(1, { kind: 'react', target: { id, time }, text: '🎉' })
  await ann.station.say(1, { ...PLAIN, kind: 'topic', text: 'bonuses' })
  await expect.poll(bob.heard).toEqual(['first', 'bonuses'])
  expect(textsOf(bob.of('amended').flatMap((event) => event.amendments))).toEqual(['second thoughts', '🎉'])
  expect(await search(bob.station, { text: 'thoughts' })).toEqual(['second thoughts'])
  expect((await bob.station.topic(1)).text).toBe('bonuses')
  expect(await (await stationFor(office, 'Eve')).station.topic(1)).toBeUndefined()
  expect(office.everythingIn(office.folder)).not.toMatch(/thoughts|🎉|bonuses|target/)
})

test("the topic is the newest that is not a disabled user's", async ({ office }) => {
  const [ann, bob, cy] = await Promise.all(['Ann', 'Bob', 'Cy'].map((who) => stationFor(office, who)))
  for (const [{ station }, text] of [
    [ann, 'one'],
    [bob, 'two'],
  ]) {
    await station.say(1, { ...PLAIN, kind: 'topic', text })
    await expect.poll(bob.heard).toContain(text)
  }
  expect((await cy.station.topic(1)).text).toBe('two')
  cy.station.people.setDisabled([bob.station.me])
  expect((await cy.station.topic(1)).text).toBe('one')
})

test('typing costs one rename, comes down with the line, and shows only to those it is for', async ({
  office,
}) => {
  const timing = { heartbeat: 600_000, typing: 600_000 }
  const [ann, bob, eve] = [
    await stationFor(office, 'Ann', { timing }),
    await stationFor(office, 'Bob', { timing }),
    await stationFor(office, 'Eve', { timing }),
  ]
  const typing =
    ({ of }) =>
    () =>
      of('typing')
        .at(-1)
        ?.typists.map(({ handle, channel }) => [handle, channel])
  const markers = () => readdirSync(join(office.share, 'on-air'))
  ann.station.presence.setTyping(1)
  await expect.poll(typing(bob)).toEqual([['Ann', 1]])
  const before = markers()
  for (let key = 0; key < 20; key++) ann.station.presence.setTyping(1)
  await ann.station.share.flush()
  expect(markers()).toEqual(before)
  await ann.say('done')
  for (const other of [bob, eve]) await expect.poll(() => typing(other)() ?? []).toEqual([])

  const channel = await ann.station.privateChannelWith('Bob')
  ann.station.presence.setTyping(channel)
  ann.station.setAway('at lunch')
  await expect.poll(typing(bob)).toEqual([['Ann', channel]])
  await expect.poll(() => eve.station.who()[0].away).toBe('at lunch')
  expect(typing(eve)() ?? []).toEqual([])
  expect((await office.cb('Cy', ['who'])).stdout).toMatch(/Ann .*\(away: at lunch\)/)
})

test('search ignores case and accents in any script, and filters', async ({ office }) => {
  const [ann, bob] = [writerFor(office, 'Zoë', 'a'.repeat(16)), writerFor(office, 'Bob', 'b'.repeat(16))]
  const start = Date.now() - 10 * DAY_MS
  const said = [
    'Crème BRÛLÉE',
    'Straße',
    'ΟΔΌΣ',
    'Привет',
    '会議は三時',
    'Łódź',
    'say "hi"\nthere',
    'ｆｕｌｌ',
  ]
  said.forEach((text, n) => wrote(ann, text, { time: start + n * DAY_MS }))
  wrote(bob, 'creme', { channel: 2 })
  bob.append(bob.record('forged creme').replace('forged', 'FORGED'))
  const { station } = await stationFor(office, 'Cy')
  for (const [n, text] of [
    'brulee',
    'STRASSE',
    'οδος',
    'пРИВЕТ',
    '三時',
    'lodz',
    '"hi"\nth',
    'full',
  ].entries())
    expect(await search(station, { text })).toEqual([said[n]])
  expect(await search(station, { text: 'crème' })).toEqual(['creme', said[0]])
  expect(await search(station, { text: 'creme', from: 'zoe' })).toEqual([said[0]])
  expect(await search(station, { text: 'creme', channels: [2] })).toEqual(['creme'])
  expect(await search(station, { since: start + DAY_MS, until: start + 3 * DAY_MS })).toEqual([
    said[2],
    said[1],
  ])
  expect(await search(station, { text: 'handle' })).toEqual([])
})

test('search reads a large file to its end, and gives a line in its context', async ({ office }) => {
  const ann = writerFor(office, 'Ann')
  const burstAt = Date.now() - 1e6
  const refs = numbered(3000).map((text, n) =>
    wrote(ann, `${text} ${'.'.repeat(400)}`, { time: burstAt + Math.floor(n / 200) }),
  )
  const { station } = await stationFor(office, 'Cy')
  expect(await search(station, { text: '00 ' })).toHaveLength(30)
  expect((await station.search.around(1, refs[1500], 2, expect.unreachable)).map(({ id }) => id)).toEqual(
    refs.slice(1498, 1503).map(({ id }) => id),
  )
})

test('the prefilter keeps exactly the lines that match', () => {
  const text = fc.string({
    unit: fc.constantFrom(...'aAéÉsSß "\\\n\u0001\u0301ﬁ日/.(＂k\u212a'),
    maxLength: 8,
  })
  fc.assert(
    fc.property(fc.array(text), text, fc.boolean(), (texts, wanted, escapesAll) => {
      const spell = (record) =>
        escapesAll
          ? record.replace(/[^\0-\x7f]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)
          : record
      const records = texts.map((each) => spell(JSON.stringify({ v: 1, handle: 'h', text: each })))
      const file = Buffer.from(records.map((record) => `${record}\n`).join(''))
      const query = { text: wanted.slice(0, 3) }
      const kept = scannerFor({ query, marks: [] })(file).map((line) =>
        Buffer.from(line, 'latin1').toString(),
      )
      expect(kept.sort()).toEqual(
        records.filter((record) => searchMatcherFor(query)(JSON.parse(record))).sort(),
      )
    }),
    { numRuns: 2000 },
  )
})

test('the prefilter keeps a record for an object in a named field, and not for text that looks like one', () => {
  const value = fc.constantFrom({ id: 'x' }, {}, 'x', '"target":{', ':{', '{')
  const record = fc.dictionary(fc.constantFrom('target', 'keys', 'file', 'retarget', 'text'), value)
  const objects = ['target', 'keys']
  fc.assert(
    fc.property(fc.array(record), (records) => {
      const file = Buffer.from(records.map((each) => `${JSON.stringify(each)}\n`).join(''))
      const wanted = records.filter((each) => objects.some((name) => typeof each[name] === 'object'))
      expect(scannerFor({ marks: [], objects })(file)).toEqual(wanted.map((each) => JSON.stringify(each)))
    }),
  )
})
