// The local copy saves calls to the share, and never changes an answer.
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect } from 'vitest'
import { dayOf } from '../../../shared/common/format/share-paths'
import { DAY_MS } from '../../../shared/common/text/dates'
import { checksumOf } from '../../../shared/node/copy/copy-folder'
import { needing } from '../../support/needs'
import { numbered, textsOf, together, wrongClock } from '../../support/office'
import { slowLink } from '../../support/slow-link/link'
import { stationFor, test, writerFor } from '../../support/stations'

const daysAgo = (days) => Date.now() - days * DAY_MS

/** Far more days than one search compares with the share. */
const MANY_DAYS = 300

/** Writes "day N" on each of the last days, and gives those texts, oldest first. */
function fillDays(office, days, padding = '') {
  const writer = writerFor(office)
  const ages = Array.from({ length: days }, (_, at) => days - 1 - at)
  for (const age of ages) writer.say(`day ${age}${padding}`, { time: daysAgo(age) })
  return ages.map((age) => `day ${age}${padding}`)
}

const folderOf = (office, age) => join(office.share, 'channels', '01', dayOf(daysAgo(age)))
const copyOf = (office) => join(office.profile('Ann'), 'copy')
const sizeOf = (office) => office.files(copyOf(office)).reduce((sum, path) => sum + fs.statSync(path).size, 0)

async function search(office, text, options = {}) {
  const run = await office.cb('Ann', ['history', '--json', '--search', text], options)
  expect([run.status, run.stderr]).toEqual([0, ''])
  return textsOf(run.lines())
}

/** Runs `work`, and gives the calls that it made to the share. */
async function callsOf(office, work) {
  const link = slowLink(office)
  await work({ env: together(link.env) })
  return link.count()
}

const openedDays = ({ log }) =>
  new Set(
    log.flatMap(({ name, path }) => (name === 'open' && /\.jsonl$/.test(path) ? path.split('/')[2] : [])),
  )

test('a second search opens only the days that can still grow, and finds the same', async ({ office }) => {
  const all = fillDays(office, MANY_DAYS)
  expect(await search(office, 'day')).toEqual(all)
  writerFor(office, 'Late', 'b'.repeat(16)).say('day now')
  const calls = await callsOf(office, async (options) =>
    expect(await search(office, 'day', options)).toEqual([...all, 'day now']),
  )
  expect([...openedDays(calls)].sort()).toEqual([dayOf(daysAgo(1)), dayOf(daysAgo(0))])
  expect(calls.calls).toBeLessThanOrEqual(300)
  expect(await search(office, 'DÄY 217')).toEqual(['day 217'])
})

test('a first search trusts the days that have been read before', async ({ office }) => {
  fillDays(office, MANY_DAYS)
  await office.cb('Ann', ['history'])
  expect((await callsOf(office, (options) => search(office, 'day', options))).calls).toBeLessThanOrEqual(300)
})

test('the summaries that an earlier build stored are not believed', async ({ office }) => {
  fillDays(office, 1)
  writerFor(office).say('I don’t know', { time: daysAgo(9) })
  expect(await search(office, "don't")).toEqual(['I don’t know'])
  // Such a summary goes by the day and the checksum alone, and knows nothing of the straight apostrophe.
  const index = office.files(copyOf(office)).find((path) => path.endsWith('index'))
  const [key] = Object.keys(JSON.parse(fs.readFileSync(index, 'utf8').slice(9)))
  const earlier = JSON.stringify({ [key.split('.', 2).join('.')]: { trigrams: 'AA==', has: [] } })
  fs.writeFileSync(index, `${checksumOf(earlier)} ${earlier}`)
  expect(await search(office, "don't")).toEqual(['I don’t know'])
})

test('words are found when an edit has one and the attachment has the other', async ({ office }) => {
  await office.cb('Ann', ['say', '--file', office.write('Invoice.txt', 'x')])
  const [{ file }] = office
    .files(join(office.share, 'channels'))
    .filter((path) => path.endsWith('.jsonl'))
    .flatMap((path) => fs.readFileSync(path, 'utf8').trim().split('\n'))
    .map((record) => JSON.parse(record))
    .filter((record) => record.file)
  const writer = writerFor(office)
  writer.say('This is for April', { file, time: daysAgo(9) })
  const [{ id, time }] = await office.history()
  writer.say('This is for March', { kind: 'edit', target: { id, time: Date.parse(time) }, time: daysAgo(8) })
  expect(textsOf(await office.history(['--words', 'invoice march']))).toEqual(['This is for March'])
  expect(await office.history(['--words', 'invoice april'])).toEqual([])
})

test('a day that has no match still gives the edits and deletions that it holds', async ({ office }) => {
  const writer = writerFor(office)
  fillDays(office, 1)
  for (const text of ['zeppelin one', 'zeppelin two', 'balloon']) writer.say(text, { time: daysAgo(9) })
  const [one, two, three] = (await office.history()).map(({ id, time }) => ({ id, time: Date.parse(time) }))
  writer.say('', { kind: 'delete', target: one, time: daysAgo(8) })
  writer.say('airship', { kind: 'edit', target: two, time: daysAgo(7) })
  writer.say('zeppelin three', { kind: 'edit', target: three, time: daysAgo(6) })
  for (let round = 0; round < 2; round++) expect(await search(office, 'zeppelin')).toEqual(['zeppelin three'])
})

test('cb export reads the share itself', async ({ office }) => {
  fillDays(office, 20)
  await search(office, 'day')
  expect(openedDays(await callsOf(office, (options) => office.cb('Ann', ['export'], options))).size).toBe(20)
})

const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1)

test.for([
  ['a changed byte', (path, bytes) => fs.writeFileSync(path, flipped(bytes, bytes.length >> 1))],
  ['half of each file', (path, bytes) => fs.truncateSync(path, bytes.length >> 1)],
  ['zeros', (path, bytes) => fs.writeFileSync(path, Buffer.alloc(bytes.length))],
  ['no files', (path) => fs.rmSync(path)],
  ['folders for files', (path) => (fs.rmSync(path), fs.mkdirSync(path))],
])('a copy with %s costs only time', async ([, damage], { office }) => {
  const all = fillDays(office, 100)
  await search(office, 'day')
  for (const path of office.files(copyOf(office))) damage(path, fs.readFileSync(path))
  expect(await search(office, 'day')).toEqual(all)
  const calls = await callsOf(office, (options) => search(office, 'day', options))
  expect(openedDays(calls).size).toBe(2)
})

test('a copy that cannot be made costs only time', async ({ office }) => {
  const all = fillDays(office, 5)
  office.write(copyOf(office), 'a file where the folder should be')
  expect(await search(office, 'day')).toEqual(all)
})

test('several programs fill one copy at once, while it is being deleted', async ({ office }) => {
  const all = fillDays(office, MANY_DAYS)
  await office.cb('Ann', ['who'])
  const deleting = setInterval(() => fs.rm(copyOf(office), { recursive: true, force: true }, () => {}), 150)
  const fourAtOnce = () => Promise.all([1, 2, 3, 4].map(() => search(office, 'day')))
  expect(await fourAtOnce().finally(() => clearInterval(deleting))).toEqual(Array(4).fill(all))
  expect(await fourAtOnce()).toEqual(Array(4).fill(all))
  expect(await search(office, 'day')).toEqual(all)
})

describe('a restored day', () => {
  const restore = (office, age) =>
    writerFor(office, 'Lost', 'a'.repeat(16)).say('restored', { time: daysAgo(age) })

  test('is found at once if its folder had gone', async ({ office }) => {
    fillDays(office, MANY_DAYS)
    fs.rmSync(folderOf(office, 20), { recursive: true })
    expect(await search(office, 'restored')).toEqual([])
    restore(office, 20)
    expect(await search(office, 'restored')).toEqual(['restored'])
  })

  test('is found at once if its folder has been replaced', async ({ office }) => {
    fillDays(office, MANY_DAYS)
    expect(await search(office, 'restored')).toEqual([])
    fs.rmSync(folderOf(office, 20), { recursive: true })
    restore(office, 20)
    expect(await search(office, 'restored')).toEqual(['restored'])
    expect(await search(office, 'day 20')).not.toContain('day 20')
  })

  test('is found at once on a small share, even if a file was overwritten with its old size and time', async ({
    office,
  }) => {
    fillDays(office, 40)
    const [path] = office.files(folderOf(office, 20))
    fs.utimesSync(path, 1e9, 1e9)
    expect(await search(office, 'new 20')).toEqual([])
    fs.writeFileSync(path, writerFor(office).record('new 20', { time: daysAgo(20) }))
    fs.utimesSync(path, 1e9, 1e9)
    expect(await search(office, 'new 20')).toEqual(['new 20'])
  })

  test('is found at once if the admin has made a file to say so', async ({ office }) => {
    fillDays(office, MANY_DAYS)
    await search(office, 'restored')
    restore(office, 20)
    // A change in the days would by itself explain that the channel's folder has changed.
    fs.rmSync(folderOf(office, MANY_DAYS - 1), { recursive: true })
    office.write(join(dirname(folderOf(office, 0)), '2000-01-01'), '')
    expect(await search(office, 'restored')).toEqual(['restored'])
  })

  test('has its turn within a few searches if only a file has come back', async ({ office }) => {
    fillDays(office, MANY_DAYS)
    await search(office, 'restored')
    restore(office, 20)
    const found = []
    for (let round = 0; round < 7; round++) found.push((await search(office, 'restored')).length)
    expect(found.join('')).toMatch(/^0+1+$/)
  })

  test('is found by reading its day, and by the next search after that', async ({ office }) => {
    fillDays(office, MANY_DAYS)
    await search(office, 'restored')
    restore(office, 20)
    expect((await office.cb('Ann', ['history', '--last', '30'])).stdout).toContain('restored')
    expect(await search(office, 'restored')).toEqual(['restored'])
  })

  test('is found by a station that only stays on the air', async ({ office }) => {
    fillDays(office, 30)
    await search(office, 'restored')
    restore(office, 20)
    await stationFor(office, 'Ann', { timing: { compareDay: 1 } })
    await expect.poll(() => office.everythingIn(copyOf(office))).toContain('restored')
  })
})

test('a PC whose clock is a year ahead does not take today for over', async ({ office }) => {
  fillDays(office, MANY_DAYS)
  const options = { env: wrongClock(365 * 24) }
  await search(office, 'later', options)
  writerFor(office, 'Late', 'b'.repeat(16)).say('later')
  expect(await search(office, 'later', options)).toEqual(['later'])
})

describe('the copy forgets', () => {
  test('what has been pruned', async ({ office }) => {
    fillDays(office, 10, ' of secrets')
    await search(office, 'day')
    office.write('CB_SITE.CFG', 'Keep=5')
    await office.cb('Admin', ['prune'])
    expect(office.everythingIn(copyOf(office))).toContain('day 9 of')
    await (await stationFor(office, 'Ann')).station.close()
    expect(office.everythingIn(copyOf(office))).not.toContain('day 9 of')
    expect(office.everythingIn(copyOf(office))).toContain('day 3 of')
  })

  test('a channel that has been forbidden', needing('root'), async ({ office }) => {
    fillDays(office, 10)
    const asAnn = office.asUser('Ann', 4001)
    expect(await search(office, 'day', asAnn)).toHaveLength(10)
    fs.chmodSync(dirname(folderOf(office, 0)), 0o700)
    expect((await office.cb('Ann', ['history', '--search', 'day'], asAnn)).stdout).toBe('')
    expect(office.everythingIn(copyOf(office))).not.toContain('day 3')
  })

  test('a channel that keeps no log', async ({ office }) => {
    fillDays(office, 10)
    await search(office, 'day')
    office.write('share/chantab', '1 nokeeplog\n*')
    expect(await search(office, 'day')).toHaveLength(10)
    expect(office.everythingIn(copyOf(office))).not.toContain('day 3')
  })
})

test(
  'nothing is decrypted into the copy, and only its owner can read it',
  needing('unix'),
  async ({ office }) => {
    const scrambled = { env: { CBPASSWORD: 'convoy' } }
    await office.say('Ann', 'in the clear')
    await office.say('Bob', 'hush one', ['-c', '2'], scrambled)
    await office.say('Bob', 'hush two', ['--to', 'Ann'])
    expect(await search(office, 'hush', scrambled)).toEqual(['hush one', 'hush two'])
    for (const words of ['in the clear', '"scrambled"', '"sealed"'])
      expect(office.everythingIn(copyOf(office))).toContain(words)
    expect(office.everythingIn(copyOf(office))).not.toContain('hush')
    expect(office.files(copyOf(office)).filter((path) => fs.statSync(path).mode & 0o077)).toEqual([])
  },
)

test('Cache= limits the copy to the newest days, and 0 removes it', async ({ office }) => {
  const all = fillDays(office, MANY_DAYS, ` ${'x'.repeat(10_000)}`)
  await search(office, 'day')
  expect(sizeOf(office)).toBeGreaterThan(3_000_000)

  office.write('CB_SITE.CFG', 'Cache=1')
  for (let round = 0; round < 2; round++) expect(await search(office, 'day')).toEqual(all)
  expect(sizeOf(office)).toBeLessThanOrEqual(1024 * 1024)
  expect(office.everythingIn(copyOf(office))).toContain('day 50 x')
  expect(office.everythingIn(copyOf(office))).not.toContain('day 200 x')

  office.write('CB_SITE.CFG', 'Cache=0')
  expect(await search(office, 'day')).toEqual(all)
  expect(fs.existsSync(copyOf(office))).toBe(false)
})

test('the copy leaves the last 100 MB of the disk for the outbox', needing('mounts'), async ({ office }) => {
  const all = fillDays(office, MANY_DAYS, ` ${'x'.repeat(19_000)}`)
  office.mountDisk(office.profile('Ann'), 'size=104m')
  for (let round = 0; round < 2; round++) expect(await search(office, 'day')).toEqual(all)
  expect(sizeOf(office)).toBeLessThanOrEqual(4 * 1024 * 1024)
  expect(office.everythingIn(copyOf(office))).toContain('day 5 x')
})

test('a day that is too large to copy is read from the share', async ({ office }) => {
  const writer = writerFor(office)
  for (const text of numbered(500)) writer.say(`${text} ${'x'.repeat(19_000)}`, { time: daysAgo(5) })
  expect(await search(office, 'line 499 ')).toHaveLength(1)
  expect((await office.cb('Ann', ['history', '--last', '1'])).stdout).toContain('line 500')
  expect(sizeOf(office)).toBeLessThan(10_000)
})
