// The names that people give channels in the app.
import { mkdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { namePath, namesPath, nameTagOf } from '../../../shared/common/format/share-paths'
import { DAY_MS } from '../../../shared/common/text/dates'
import { composeBody, recordIdOf, signRecord } from '../../../shared/node/crypto/signed-records'
import { needing } from '../../support/needs'
import { together } from '../../support/office'
import { slowLink } from '../../support/slow-link/link'
import { shareWith, stationFor, test, writerFor } from '../../support/stations'

/** A station that follows the names, as the desktop app's does. */
async function appFor(office, who, options = {}) {
  const app = await stationFor(office, who, options)
  await app.station.naming.follow()
  const names = () =>
    Object.fromEntries(Object.entries(app.of('named').at(-1).names).map(([at, { name }]) => [at, name]))
  return { ...app, names, give: (channel, name) => app.station.naming.give(channel, name) }
}

/** Writes a record as another program could, with no marker. `folderOf` is the channel in whose folder it is put. */
function plant(office, channel, name, { time = Date.now(), folderOf = channel } = {}) {
  const { identity, station } = writerFor(office)
  const body = composeBody(identity, { kind: 'name', handle: 'Other', channel, name, replaces: [] })
  const path = join(office.share, ...namePath(folderOf, nameTagOf(recordIdOf(body))))
  return office.write(path, signRecord(identity, body, { station, seq: 0, time }))
}

const nameFiles = (office, channel) => office.files(join(office.share, ...namesPath(channel)))

test('a name reaches running and later apps, and can be changed and taken away', async ({ office }) => {
  const [ann, bob] = [await appFor(office, 'Ann'), await appFor(office, 'Bob')]
  bob.station.people.setDisabled([ann.station.me])
  await ann.give(2, ' Sales\u202e \n desk ')
  await ann.give(3, 'Lunch')
  expect(ann.names()).toEqual({ 2: 'Sales desk', 3: 'Lunch' })
  await expect.poll(bob.names).toEqual(ann.names())
  expect(bob.of('named').at(-1).names[2]).toEqual({ name: 'Sales desk', by: ann.station.me })

  await bob.give(2, 'Export')
  await bob.give(3, '')
  await expect.poll(ann.names).toEqual({ 2: 'Export' })
  expect((await appFor(office, 'Cy')).names()).toEqual({ 2: 'Export' })
  expect(nameFiles(office, 2)).toHaveLength(1)
  expect([...ann.of('notice'), ...bob.of('notice')]).toEqual([])
})

test('a name arrives although the listings are old', async ({ office }) => {
  const cached = new Map()
  const openShare = shareWith((share) => ({
    list(folder, ...rest) {
      if (folder.at(-1) !== 'names') return share.list(folder, ...rest)
      if (!cached.has(folder.join())) cached.set(folder.join(), share.list(folder, ...rest))
      return cached.get(folder.join())
    },
  }))
  const ann = await appFor(office, 'Ann')
  await ann.give(2, 'Sales')
  const bob = await appFor(office, 'Bob', { openShare })
  await ann.give(2, 'Export')
  await expect.poll(bob.names).toEqual({ 2: 'Export' })
  await bob.give(3, 'Lunch')
  await bob.give(3, 'Dinner')
  expect(bob.names()).toEqual({ 2: 'Export', 3: 'Dinner' })
})

test('a name that no marker tells of arrives, and no time makes it stick', async ({ office }) => {
  const ann = await appFor(office, 'Ann', { timing: { nameStep: 10 } })
  plant(office, 2, 'For ever', { time: Date.parse('9999-01-01') })
  await expect.poll(ann.names).toEqual({ 2: 'For ever' })
  await ann.give(2, 'Sales')
  expect((await appFor(office, 'Bob')).names()).toEqual({ 2: 'Sales' })
})

test('names that would mislead are refused, and not shown if they are written anyway', async ({ office }) => {
  const ann = await appFor(office, 'Ann', { configured: { 'Channel 01': 'General' } })
  await ann.give(2, 'Sales')
  await expect(ann.give(1, 'Lobby')).rejects.toThrow('called "General" in a config file')
  await expect(ann.give(3, 'general')).rejects.toThrow('Channel 01 is already called "General"')
  await expect(ann.give(3, 'SALES')).rejects.toThrow('Channel 02 is already called "Sales"')
  await expect(ann.give(3, '07')).rejects.toThrow('more than digits')
  await expect(ann.give(3, 'x'.repeat(65))).rejects.toThrow('up to 64 characters')
  await ann.give(2, 'SALES')

  const time = Date.now() + 1000
  for (const [channel, name] of [
    [1, 'Lobby'],
    [3, 'General'],
    [4, 'sales'],
    [5, '12'],
  ])
    plant(office, channel, name, { time })
  plant(office, 6, 'Moved', { folderOf: 7 })
  const bob = await appFor(office, 'Bob', { configured: { 'Channel 01': 'General' } })
  expect(bob.names()).toEqual({ 2: 'SALES' })

  const cy = await appFor(office, 'Cy', { configured: { Naming: false } })
  await expect(cy.give(8, 'Mine')).rejects.toThrow('turned off the naming of channels')
  expect(cy.of('named')).toEqual([{ type: 'named', names: {} }])
})

test('a damaged file is reported, costs no known name, and is mended by a new name', async ({ office }) => {
  const ann = await appFor(office, 'Ann', { timing: { nameStep: 10, retry: 5 } })
  await ann.give(2, 'Sales')
  const [file] = nameFiles(office, 2)
  office.write(join(office.share, ...namePath(2, '0'.repeat(16))), '{"v":1,"kind":"na')
  rmSync(file)
  await expect.poll(() => ann.of('notice')).toMatchObject([{ text: expect.stringMatching(/channel 02/) }])
  expect(ann.names()).toEqual({ 2: 'Sales' })

  await ann.give(2, 'Export')
  const bob = await appFor(office, 'Bob')
  expect(bob.names()).toEqual({ 2: 'Export' })

  // Deleting the folder is how an admin takes a name away.
  rmSync(join(office.share, ...namesPath(2)), { recursive: true })
  await expect.poll(ann.names).toEqual({})
  expect(bob.of('notice')).toEqual([])
})

test('names are remembered while the share is away', needing('shareMoves'), async ({ office }) => {
  const first = await appFor(office, 'Ann')
  await first.give(2, 'Sales')
  await first.station.close()
  plant(office, 3, 'Lunch')
  renameSync(office.share, office.path('away'))
  const ann = await appFor(office, 'Ann')
  expect(ann.names()).toEqual({ 2: 'Sales' })
  await expect(ann.give(4, 'Export')).rejects.toThrow('The channel was not named.')
  expect((await appFor(office, 'Bob')).of('named')).toEqual([])

  renameSync(office.path('away'), office.share)
  await expect.poll(ann.names).toEqual({ 2: 'Sales', 3: 'Lunch' })
})

test('a name that was given while the app was closed arrives after its start', async ({ office }) => {
  await (await appFor(office, 'Ann')).station.close()
  plant(office, 2, 'Sales')
  const ann = await appFor(office, 'Ann', { timing: { nameDelay: 50 } })
  await expect.poll(ann.names).toEqual({ 2: 'Sales' })
  expect(ann.of('named')[0].names).toEqual({})
})

test('nothing is named on a share of a newer format', async ({ office }) => {
  mkdirSync(join(office.share, 'on-air'))
  office.write('share/cb-share.json', '{"v":2}')
  await expect((await appFor(office, 'Ann')).give(2, 'Sales')).rejects.toThrow('The channel was not named.')
  expect(office.files()).toHaveLength(1)
})

test('cb and the tables know nothing of given names, and pruning leaves them', async ({ office }) => {
  office.write('share/chantab', 'Sales nokeeplog\n*')
  const ann = await appFor(office, 'Ann')
  plant(office, 3, 'Old', { time: Date.now() - 400 * DAY_MS })
  await ann.give(2, 'Sales')
  expect(ann.station.nameOf(2)).toBe('#2')
  expect(() => ann.station.channelCalled('#Sales')).toThrow('There is no channel')
  expect(ann.station.channelConfig.rulesOf(2).options.keeplog.on).toBe(true)

  office.write('CB_SITE.CFG', 'Keep=1\nLink=Sales localhost:1 #sales')
  const link = slowLink(office)
  const [say, irc, prune, history] = await Promise.all([
    office.cb('Bob', ['say', '-c', 'Sales', 'hello']),
    office.cb('Cy', ['link']),
    office.cb('Admin', ['prune']),
    office.cb('Di', ['history'], { env: together(link.env) }),
    office.listen('Ed', [], { env: together(link.env) }),
  ])
  for (const run of [say, irc])
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('There is no channel "Sales"') })
  expect([prune.status, history.status, history.stderr]).toEqual([0, 0, ''])
  expect(link.count(0, Infinity, ({ path }) => path.includes('names')).log).toEqual([])
  expect((await appFor(office, 'Flo')).names()).toEqual({ 2: 'Sales', 3: 'Old' })
})
