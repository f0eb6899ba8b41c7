// The full name, the department and Do not disturb, from one person's settings to another's lists.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { mergeByKey } from '../../../shared/common/model/people'
import { DAY_MS } from '../../../shared/common/text/dates'
import { composeBody, signRecord } from '../../../shared/node/crypto/signed-records'
import { stationFor, test, writerFor } from '../../support/stations'

const ANN = { Name: 'Ann Öztürk', Department: 'Sales', DoNotDisturb: true }
const NOTHING = { name: '', department: '', isQuiet: false }

const memberCalled = ({ station }, handle) => station.who().find((member) => member.handle === handle)

/** Merged as the window does it: the known keys, the cards and then the roster. */
async function contactCalled({ station }, handle) {
  const all = [...station.people.knownKeys.people, ...(await station.people.readContacts()), ...station.who()]
  return [...mergeByKey(all).values()].find((contact) => contact.handle === handle)
}

test('they reach the roster, the contacts and cb who, and can be cleared', async ({ office }) => {
  office.write(join(office.profile('Ann'), 'CB_USER.CFG'), 'Name=Ann Former\n')
  const ann = await stationFor(office, 'Ann', { configured: ANN })
  const bob = await stationFor(office, 'Bob')
  const details = { name: 'Ann Öztürk', department: 'Sales' }
  await expect.poll(() => memberCalled(bob, 'Ann')).toMatchObject({ ...details, isQuiet: true })
  expect(await bob.station.people.find('Ann')).toMatchObject({ ...details, isProgram: false })
  await expect(bob.station.people.find('Ann Öztürk')).rejects.toThrow('Nobody called')
  const [first, second] = (await office.cb('Cy', ['who', '--json'])).lines()
  expect(first).toMatchObject({ handle: 'Ann', ...details, doNotDisturb: true })
  expect(Object.keys(second)).toEqual(['handle', 'sender', 'channels'])
  expect((await office.cb('Cy', ['who'])).stdout).toContain('01  (do not disturb)  Ann Öztürk, Sales\n')

  await office.say('Ann', 'leaves a second card')
  ann.station.presence.setDetails(NOTHING)
  await expect.poll(() => memberCalled(bob, 'Ann')).toMatchObject({ name: '', isQuiet: undefined })
  await ann.station.close()
  await expect.poll(bob.roster).toEqual(['Bob'])
  expect(await contactCalled(bob, 'Ann')).toMatchObject({ name: '', department: '' })
})

test('cb keeps the name, whether its config files have it or not', async ({ office }) => {
  const bob = await stationFor(office, 'Bob')
  const ann = await stationFor(office, 'Ann', { configured: ANN })
  await office.say('Ann', 'with no Name=')
  await ann.station.close()
  await expect.poll(bob.roster).toEqual(['Bob'])
  expect(await contactCalled(bob, 'Ann')).toMatchObject({ name: 'Ann Öztürk' })

  office.write(join(office.profile('Ann'), 'CB_USER.CFG'), 'Name=Ann Smith\n')
  await office.listen('Ann')
  await expect.poll(() => memberCalled(bob, 'Ann')).toMatchObject({ name: 'Ann Smith', isProgram: true })
  expect(await contactCalled(bob, 'Ann')).toMatchObject({ name: 'Ann Smith', isProgram: false })
})

test('someone is quiet only if they are so on every PC, not counting their programs', async ({ office }) => {
  const bob = await stationFor(office, 'Bob')
  await stationFor(office, 'Ann', { configured: ANN })
  const listener = await stationFor(office, 'Ann', { onAir: false, configured: { Name: 'Ann Former' } })
  listener.station.presence.runAs('program')
  listener.station.join(2)
  await listener.station.share.goOnAir([2])
  await expect
    .poll(() => memberCalled(bob, 'Ann'))
    .toMatchObject({ channels: [1, 2], name: 'Ann Öztürk', isQuiet: true })

  const laptop = await stationFor(office, 'Ann')
  await expect.poll(() => memberCalled(bob, 'Ann')).toMatchObject({ name: 'Ann Öztürk', isQuiet: undefined })
  laptop.station.presence.setDetails({ ...NOTHING, isQuiet: true })
  await expect.poll(() => memberCalled(bob, 'Ann').isQuiet).toBe(true)
})

test("a program with a key of its own is known as one, and lacks the user's name", async ({ office }) => {
  office.write(join(office.profile('Ann'), 'CB_USER.CFG'), 'Name=Ann Smith\nDepartment=Sales\n')
  const bob = await stationFor(office, 'Bob')
  const conf = office.path('bot', 'bot.conf')
  await office.cb('Ann', ['bot', '--setup', '-f', conf])
  office.start('Ann', ['bot', '-b', '-f', conf])
  await expect.poll(() => contactCalled(bob, 'Bobot')).toMatchObject({ isProgram: true })
  expect(office.everythingIn()).not.toMatch(/Smith|Sales/)
})

test('pruning keeps the last card that has a name', async ({ office }) => {
  await office.say('Bob', 'hello')
  const { identity } = writerFor(office)
  const paths = [{ name: 'Ann Former' }, { name: 'Ann Smith' }, {}].map((fields, at) => {
    const station = String(at).repeat(16)
    const body = composeBody(identity, { kind: 'card', handle: 'Ann', channels: [], ...fields })
    const record = signRecord(identity, body, { station, seq: 0, time: Date.now() - (9 - at) * DAY_MS })
    return office.write(join(office.share, 'stations', `${station}.json`), record)
  })
  office.write('CB_SITE.CFG', '')
  expect((await office.cb('Admin', ['prune'])).status).toBe(0)
  expect(paths.map((path) => existsSync(path))).toEqual([false, true, true])
})

test('a bad value on a card costs only that field', async ({ office }) => {
  const bob = await stationFor(office, 'Bob')
  const { identity, station } = writerFor(office)
  const fields = { name: `\u202e A\n${'n'.repeat(200)}`, department: 7, isQuiet: 'yes', isService: {} }
  const body = composeBody(identity, { kind: 'card', handle: 'Odd', channels: [], ...fields })
  office.write(
    join(office.share, 'stations', `${station}.json`),
    signRecord(identity, body, { station, seq: 0, time: Date.now() }),
  )
  await expect
    .poll(() => contactCalled(bob, 'Odd'))
    .toMatchObject({ name: `A ${'n'.repeat(62)}`, department: undefined, isProgram: false })
})
