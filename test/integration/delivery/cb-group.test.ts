import { existsSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { textsOf } from '../../support/office'
import { stationFor, test } from '../../support/stations'

/** Leaves a card on the share for each, and gives their fingerprints. */
const meet = (office, ...people) =>
  Promise.all(
    people.map(async ([who, handle = who]) => {
      const { station } = await stationFor(office, who, { handle, follow: [] })
      await station.close()
      return station.me.sender
    }),
  )

async function expectRefusal(running, words) {
  const { status, stderr } = await running
  expect([status, stderr]).toEqual([2, expect.stringMatching(words)])
}

test('cb makes a group, writes to it, reads it, and changes who is in it', async ({ office }) => {
  const [ann] = await meet(office, ['Ann'], ['Bob'], ['Cy'])
  const listener = await office.listen('Bob')
  const id = (await office.cb('Ann', ['group', 'create', 'Night shift', 'Bob'])).stdout.trim()
  await office.say('Ann', 'Who is in tonight?', ['--group', 'night shift'])
  await expect
    .poll(listener.lines)
    .toMatchObject([{ channel: null, group: 'Night shift', groupId: id, sender: ann }])

  await office.cb('Bob', ['group', 'add', id, 'Cy'])
  await office.say('Cy', 'I am', ['--group', 'Night shift'])
  await expectRefusal(office.cb('Bob', ['group', 'remove', 'Night shift', 'Cy']), /owner, "Ann", can remove/)
  await office.cb('Ann', ['group', 'leave', 'Night shift'])
  await office.cb('Bob', ['group', 'remove', 'Night shift', 'Cy'])
  await expectRefusal(office.cb('Cy', ['say', '--group', 'Night shift', 'hello?']), /not in that group/)
  expect((await office.cb('Bob', ['group', 'list', '--json'])).lines()).toMatchObject([
    { group: 'Night shift', members: [{ handle: 'Bob' }] },
  ])
  expect((await office.cb('Cy', ['history'])).stdout).toMatch(/^.* PM {2}Cy \(in Night shift\): I am\n$/)
  expect(textsOf((await office.cb('Bob', ['history', '--json', '--words', 'tonight'])).lines())).toEqual([
    'Who is in tonight?',
  ])
  const exported = await office.cb('Bob', ['export', '--private', '--format', 'csv'])
  expect([exported.status, exported.stdout.match(/"group",.*"Night shift"/g).length]).toEqual([0, 2])

  renameSync(office.share, office.path('away'))
  expect((await office.cb('Bob', ['say', '--group', 'Night shift', 'later'])).status).toBe(75)
  renameSync(office.path('away'), office.share)
  expect(textsOf((await office.cb('Bob', ['history', '--json'])).lines()).at(-1)).toBe('later')
})

test('a new key for a known handle is accepted first, and the site can turn groups off', async ({
  office,
}) => {
  const [bob] = await meet(office, ['Bob'], ['Ann'], ['Cy'])
  await office.say('Ann', 'hello', ['--to', 'Bob'])
  const [impostor] = await meet(office, ['Eve', 'Bob'])
  await expectRefusal(
    office.cb('Cy', ['group', 'create', 'Team', 'Ann', 'Bob']),
    new RegExp(`More than one key[^]*${bob}`),
  )
  await office.cb('Cy', ['group', 'create', 'Team', 'Ann', impostor])
  await expectRefusal(
    office.cb('Ann', ['say', '--group', 'Team', 'figures']),
    new RegExp(`cb group accept ${impostor}`),
  )
  await office.cb('Ann', ['group', 'accept', impostor])
  await office.say('Ann', 'figures', ['--group', 'Team'])

  office.write('CB_SITE.CFG', 'Groups=No\n')
  await expectRefusal(office.cb('Ann', ['say', '--group', 'Team', 'more']), /turned off groups/)
  expect(textsOf((await office.cb('Ann', ['history', '--json'])).lines())).toEqual(['hello'])
})

test("pruning takes a group's old days and leaves the group", async ({ office }) => {
  await meet(office, ['Ann'], ['Bob'])
  const id = (await office.cb('Ann', ['group', 'create', 'Team', 'Bob'])).stdout.trim()
  const old = office.write(
    join(office.share, 'private', `group.${id}`, '2020-01-01', `ann.${'a'.repeat(16)}.jsonl`),
    '',
  )
  office.write('CB_SITE.CFG', 'Keep Private=30\n')
  expect((await office.cb('Ann', ['prune'])).status).toBe(0)
  expect(existsSync(old)).toBe(false)
  expect((await office.cb('Bob', ['group', 'list'])).stdout).toBe(`${id}  Team  Ann (owner), Bob\n`)
})
