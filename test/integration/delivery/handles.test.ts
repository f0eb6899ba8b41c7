import { chmodSync, readFileSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { markerName } from '../../../shared/common/format/marker'
import { fingerprintIn } from '../../support/door'
import { needing } from '../../support/needs'
import { shareWith, stationFor, test } from '../../support/stations'

/** Leaves a card and a marker on the share, and gives the fingerprint and the card's path. */
async function colleague(office, who, handle = who) {
  const { station, say } = await stationFor(office, who, { onAir: false, handle })
  await say('morning')
  await station.close()
  const id = station.parts.context.station
  return { id, key: station.me.sender, card: join(office.share, 'stations', `${id}.json`) }
}

const removeMarkers = (office) => rmSync(join(office.share, 'on-air'), { recursive: true })

/** A share on which these folders still seem empty, as they do while Windows remembers an old listing. */
const withStaleListings = (...folders) =>
  shareWith((share) => ({
    watch: async () => {},
    list: async (folder, only) =>
      folders.includes(`${folder}`) ? { files: [], folders: [] } : share.list(folder, only),
  }))

test('thousands of empty cards neither hide a namesake nor stop other messages', async ({ office }) => {
  const bobs = [await colleague(office, 'One', 'Bob'), await colleague(office, 'Two', 'Bob')]
  const cy = await colleague(office, 'Cy')
  const [first] = bobs.map(({ id }) => BigInt(`0x${id}`)).sort((a, b) => Number(a - b))
  for (let at = 1n; at <= 5000n; at++)
    writeFileSync(join(office.share, 'stations', `${(first + at).toString(16).padStart(16, '0')}.json`), '')
  removeMarkers(office)
  const { station } = await stationFor(office, 'Ann', { onAir: false })
  await expect(station.privateChannelWith('Bob')).rejects.toThrow('More than one key')
  expect(await station.privateChannelWith('Cy')).toContain(cy.key)
})

test('a newcomer can be answered while the listings still lack their card and marker', async ({ office }) => {
  const ann = await stationFor(office, 'Ann', {
    openShare: withStaleListings('stations', 'on-air'),
    timing: { sweepStep: 10 },
  })
  const cy = await stationFor(office, 'Cy')
  await cy.say('hello', await cy.station.privateChannelWith('Ann'))
  await expect.poll(ann.heard).toEqual(['hello'])
  expect(ann.roster()).not.toContain('Cy')
  await ann.say('welcome', ann.lines()[0].channel)
  await ann.say('by handle', await ann.station.privateChannelWith('Cy'))
  await expect.poll(cy.heard).toEqual(['hello', 'welcome', 'by handle'])
})

test('someone who has just come and gone is found while the listing still lacks their card', async ({
  office,
}) => {
  const { station } = await stationFor(office, 'Ann', {
    onAir: false,
    openShare: withStaleListings('stations'),
  })
  const cy = await colleague(office, 'Cy')
  await colleague(office, 'One', 'Bob')
  await colleague(office, 'Two', 'Bob')
  expect(await station.privateChannelWith('Cy')).toContain(cy.key)
  await expect(station.privateChannelWith('Bob')).rejects.toThrow('More than one key')
})

test('a damaged card puts in doubt the handles that it may have had', async ({ office }) => {
  const [one, two] = [await colleague(office, 'One', 'Bob'), await colleague(office, 'Two', 'Bob')]
  const cy = await colleague(office, 'Cy')
  const { station } = await stationFor(office, 'Ann', { onAir: false })
  truncateSync(two.card, 100)
  await expect(station.privateChannelWith('Bob')).rejects.toThrow('not known for sure')
  expect(await station.privateChannelWith('Cy')).toContain(cy.key)
  truncateSync(two.card, 0)
  await expect(station.privateChannelWith('Bob')).rejects.toThrow(one.key)
  expect(await station.privateChannelWith(one.key)).toContain(one.key)
})

test(
  'a card that may not be read is a doubt, until the person is known',
  needing('root'),
  async ({ office }) => {
    const [one, two] = [await colleague(office, 'One', 'Bob'), await colleague(office, 'Two', 'Bob')]
    removeMarkers(office)
    for (const name of ['', 'stations']) chmodSync(join(office.share, name), 0o777)
    for (const path of [one.card, join(office.share, 'cb-share.json')]) chmodSync(path, 0o644)
    chmodSync(two.card, 0o600)
    const ann = office.asUser('Ann', 4001)
    expect(await office.cb('Ann', ['say', '--to', 'Bob', 'x'], ann)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(`not known for sure.*${two.id}`),
    })
    expect(readdirSync(office.share)).not.toContain('private')
    await office.say('Ann', 'by key', ['--to', one.key], ann)
    await office.say('Ann', 'by handle', ['--to', 'Bob'], ann)
  },
)

test("a planted marker does not choose among a person's handles", async ({ office }) => {
  const { station: running } = await stationFor(office, 'Bob', { onAir: false, handle: 'Robert' })
  const old = await colleague(office, 'Bob', 'Bobby')
  await running.say(1, { text: 'later' })
  await running.close()
  const key = await fingerprintIn(office.profile('Bob'))
  expect(readFileSync(old.card, 'utf8')).toContain('Bobby')
  const planted = { station: old.id, onAir: false, time: Date.now(), card: '000000', written: new Map() }
  removeMarkers(office)
  office.write(join(office.share, 'on-air', markerName(planted)), '')
  const { station } = await stationFor(office, 'Ann', { onAir: false })
  expect(await station.people.find(key)).toMatchObject({ handle: 'Robert' })
})
