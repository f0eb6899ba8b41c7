// cb prune removes the cards that a newer one has replaced, and never someone's only one.
import * as fs from 'node:fs'
import { basename, join } from 'node:path'
import { expect } from 'vitest'
import { DAY_MS } from '../../../shared/common/text/dates'
import { findSupersededCards, removeCards } from '../../../shared/node/admin/superseded-cards'
import { identityOf, loadStoredIdentity } from '../../../shared/node/crypto/identity'
import { composeBody, signRecord } from '../../../shared/node/crypto/signed-records'
import { helperShare } from '../../../shared/node/share/helper-share'
import { agedShare } from '../../support/aged-share'
import { needing } from '../../support/needs'
import { textsOf, wrongClock } from '../../support/office'
import { cbOfRelease } from '../../support/releases'
import { slowLink } from '../../support/slow-link/link'
import { HELPER, test, writerFor } from '../../support/stations'

const daysAgo = (days) => Date.now() - days * DAY_MS
const stationOf = (path) => basename(path, '.json')
const cardsIn = (office) => office.files(join(office.share, 'stations'))

let stations = 0

function writeCard(
  office,
  identity,
  days,
  { station = String(++stations).padStart(16, '0'), ...fields } = {},
) {
  const { sealKey } = identity
  const body = composeBody(identity, { kind: 'card', handle: 'Ann', channels: [1], sealKey, ...fields })
  fs.mkdirSync(join(office.share, 'on-air'), { recursive: true })
  const record = signRecord(identity, body, { station, seq: 0, time: daysAgo(days) })
  return office.write(`share/stations/${station}.json`, record)
}

/** Gives the path of a card that a newer one has replaced. */
function supersededCard(office, days = 30, identity = identityOf()) {
  writeCard(office, identity, 1)
  return writeCard(office, identity, days)
}

const writeMarker = (office, card, days) =>
  writerFor(office, 'Ann', stationOf(card)).announce({ time: daysAgo(days) })

test('prune removes superseded cards without Keep=, and no others', async ({ office }) => {
  const [ann, bob, cy, di, ed] = Array.from({ length: 5 }, () => identityOf())
  const noKey = { sealKey: undefined }
  const [withOldMarker, inUse, withMarkerAhead] = [1, 2, 3].map(() => supersededCard(office))
  writeMarker(office, withOldMarker, 3.1)
  writeMarker(office, inUse, 2.9)
  writeMarker(office, inUse, 20)
  writeMarker(office, withMarkerAhead, -10)
  supersededCard(office, 2.9)
  // Ann's newest card stays however old it is, and so does the only card of her namesake.
  writeCard(office, ann, 500)
  writeCard(office, identityOf(), 900)
  // Bob's newest card has no key for private messages, so the newest that has one stays too.
  writeCard(office, bob, 10, noKey)
  writeCard(office, bob, 30)
  // Cy's newer card is forged, Di's is from the future, and Ed's is in another station's file.
  for (const person of [cy, di, ed]) writeCard(office, person, 30)
  for (const forged of [writeCard(office, cy, 1), writeCard(office, cy, 60)])
    fs.writeFileSync(forged, fs.readFileSync(forged, 'utf8').replace('Ann', 'Eve'))
  writeCard(office, di, -400)
  fs.renameSync(writeCard(office, ed, 1), join(office.share, 'stations', `${'e'.repeat(16)}.json`))
  office.write(`share/stations/${'f'.repeat(16)}.json`, '')
  fs.copyFileSync(withOldMarker, `${withOldMarker}.bak`)
  const superseded = [
    withOldMarker,
    supersededCard(office, 3.1),
    writeCard(office, ann, 600),
    writeCard(office, ann, 700),
    writeCard(office, bob, 20, noKey),
    writeCard(office, bob, 40),
  ]

  const all = office.files()
  const dry = await office.cb('Admin', ['prune', '--dry-run'])
  expect(dry.stdout.trim().split(/\r?\n/).sort()).toEqual(
    superseded.map((path) => join('stations', basename(path))).sort(),
  )
  expect([dry.stderr, office.files()]).toEqual([
    expect.stringMatching(/no Keep=.*Would remove 6 files/s),
    all,
  ])
  // A clock that runs ahead must not make a card or a marker look old.
  const real = await office.cb('Admin', ['prune'], { env: wrongClock(24 * 500) })
  expect(real).toMatchObject({ status: 0, stdout: dry.stdout })
  expect(office.files()).toEqual(all.filter((path) => !superseded.includes(path)))
})

test(
  'prune keeps the cards that it cannot judge or remove, and says so',
  needing('root'),
  async ({ office }) => {
    office.write('CB_SITE.CFG', 'Keep=30')
    const ann = identityOf()
    const [older, newer] = [writeCard(office, ann, 30), writeCard(office, ann, 20)]
    const writer = writerFor(office)
    writer.say('old', { time: daysAgo(60) })
    for (const name of ['', ...fs.readdirSync(office.share, { recursive: true })])
      fs.chmodSync(join(office.share, name), 0o777)
    const admin = office.asUser('Admin', 4321)

    for (const [path, mode, status, words] of [
      [join(office.share, 'on-air'), 0o733, 1, /No card is removed, because on-air .*permission is denied/],
      [
        join(office.share, 'stations'),
        0o733,
        1,
        /No card is removed, because stations .*permission is denied/,
      ],
      [join(office.share, 'stations'), 0o755, 1, /Cannot prune stations.*permission is denied/],
      [newer, 0o600, 0, /Removed 0 files/],
      [older, 0o600, 0, /Removed 0 files/],
    ]) {
      fs.chmodSync(path, mode)
      expect(await office.cb('Admin', ['prune'], admin)).toMatchObject({
        status,
        stderr: expect.stringMatching(words),
      })
      expect([cardsIn(office), office.messageFiles()]).toEqual([[older, newer], []])
      fs.chmodSync(path, 0o777)
    }
    await office.cb('Admin', ['prune'], admin)
    expect(cardsIn(office)).toEqual([newer])
  },
)

test('prune removes no card while the folder of the markers is missing', async ({ office }) => {
  const card = supersededCard(office)
  fs.rmdirSync(join(office.share, 'on-air'))
  const { status, stderr } = await office.cb('Admin', ['prune'])
  expect([status, stderr, fs.existsSync(card)]).toEqual([
    1,
    expect.stringMatching(/No card is removed/),
    true,
  ])
})

test('a card stays if its station comes back after it was judged', async ({ office }) => {
  const ann = identityOf()
  const card = supersededCard(office, 30, ann)
  const share = helperShare(HELPER)(office.share, () => {})
  office.cleanUps.push(() => share.close())
  const { cards } = await findSupersededCards(share, Date.now())
  expect(cards).toHaveLength(1)
  writeCard(office, ann, 0, { station: stationOf(card) })
  expect((await removeCards(share, cards).next()).done).toBe(true)
  expect(fs.existsSync(card)).toBe(true)
})

test('prune reads and removes cards side by side', async ({ office }) => {
  const sizes = {
    cards: 100,
    people: 60,
    markers: 10,
    onAir: 2,
    privateFolders: 0,
    ownPrivateFolders: 0,
    days: 2,
  }
  await agedShare(office, 'Ann', sizes)
  const link = slowLink(office, { latencyMs: 20 })
  await office.cb('Admin', ['prune'], { env: link.env })
  expect(cardsIn(office)).toHaveLength(60)
  const { calls, inARow } = link.count(0, Infinity, ({ path }) => path.startsWith('stations/'))
  expect(inARow).toBeLessThan(calls / 2)
})

async function comesBack(office, annsPc) {
  await office.say('Ann', 'before', [], annsPc)
  // Ann has not used this PC for a month, and its marker has expired. She has used another PC since.
  const [card] = cardsIn(office)
  const ann = identityOf(await loadStoredIdentity(office.profile('Ann'), () => {}))
  const body = fs.readFileSync(card, 'utf8').replace(/,"station":.*/s, '')
  fs.writeFileSync(card, signRecord(ann, body, { station: stationOf(card), seq: 0, time: daysAgo(30) }))
  for (const marker of office.files(join(office.share, 'on-air'))) fs.rmSync(marker)
  const otherCard = writeCard(office, ann, 10)
  await office.cb('Admin', ['prune'])
  expect(cardsIn(office)).toEqual([otherCard])

  await office.say('Bob', 'in private', ['--to', 'Ann'])
  const bob = await office.listen('Bob')
  await office.say('Ann', 'after', [], annsPc)
  await expect.poll(() => textsOf(bob.lines())).toEqual(['after'])
  const annsHistory = await office.cb('Ann', ['history', '--json'], annsPc)
  expect(textsOf(annsHistory.lines())).toEqual(['before', 'in private', 'after'])
  expect(cardsIn(office).filter((path) => fs.readFileSync(path, 'utf8').includes(ann.key))).toHaveLength(2)
}

test('a station whose card was pruned comes back and works', ({ office }) => comesBack(office, {}))

test('so does one of release c3c3164', { ...needing('releases'), timeout: 600_000 }, async ({ office }) =>
  comesBack(office, await cbOfRelease('c3c3164')),
)
