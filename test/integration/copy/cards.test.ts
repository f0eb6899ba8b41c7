// A card is read again only if it has changed, and a change is never missed.
import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { composeBody, recordIdOf, signRecord } from '../../../shared/node/crypto/signed-records'
import { agedShare } from '../../support/aged-share'
import { together, wrongClock } from '../../support/office'
import { slowLink } from '../../support/slow-link/link'
import { test, writerFor } from '../../support/stations'

/** Too many cards for all of them to be looked at each time. */
const SIZES = {
  cards: 400,
  people: 400,
  markers: 20,
  onAir: 5,
  privateFolders: 3,
  ownPrivateFolders: 3,
  days: 5,
}

async function visited(office) {
  const aged = await agedShare(office, 'Ann', SIZES)
  await office.say('Ann', 'hello', ['--to', 'User 300'])
  return aged
}

function rename(office, { id, identity }, handle) {
  const body = composeBody(identity, { kind: 'card', handle, channels: [], sealKey: identity.sealKey })
  office.write(
    join(office.share, 'stations', `${id}.json`),
    signRecord(identity, body, { station: id, seq: 0, time: Date.now() }),
  )
  return recordIdOf(body).slice(0, 6)
}

const sayTo = (office, handle, env = {}) => office.cb('Ann', ['say', '--to', handle, 'hello'], { env })
const AMBIGUOUS = { status: 2, stderr: expect.stringContaining('More than one key') }

test('no card is opened again, whether to find someone or to see who is on the air', async ({ office }) => {
  const { stations } = await visited(office)
  const link = slowLink(office)
  expect((await sayTo(office, 'User 301', together(link.env))).status).toBe(0)
  expect((await office.cb('Ann', ['who'], { env: together(link.env) })).stdout).toContain('User 4')
  const isCard = ({ path }) => stations.some(({ id }) => path === `stations/${id}.json`)
  const { log } = link.count(0, Infinity, isCard)
  expect(log.map(({ name }) => name)).toEqual(Array(SIZES.markers + 1).fill('lstat'))
})

test('a card whose marker has changed is read again', async ({ office }) => {
  const other = (await visited(office)).stations[350]
  writerFor(office, '', other.id).announce({ card: rename(office, other, 'User 301') })
  expect(await sayTo(office, 'User 301')).toMatchObject(AMBIGUOUS)
})

test('after some days away every card is looked at, since its marker may have expired', async ({
  office,
}) => {
  rename(office, (await visited(office)).stations[350], 'User 301')
  expect(await sayTo(office, 'User 301', wrongClock(4 * 24))).toMatchObject(AMBIGUOUS)
})

test('a name is not refused until every card has been looked at', async ({ office }) => {
  rename(office, (await visited(office)).stations[350], 'Snowman')
  expect((await sayTo(office, 'Snowman')).status).toBe(0)
})

test('a card that has been removed or damaged no longer counts', async ({ office }) => {
  const { stations } = await visited(office)
  const pathOf = (n) => join(office.share, 'stations', `${stations[n].id}.json`)
  rmSync(pathOf(301))
  office.write(pathOf(302), '{"v":1,"handle":"User 302","kind":"ca')
  expect((await sayTo(office, 'User 301')).stderr).toContain('Nobody called')
  expect((await sayTo(office, 'User 302')).stderr).toContain('is damaged')
  expect(readdirSync(join(office.share, 'private'))).toHaveLength(SIZES.privateFolders + 1)
})
