import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { privateChannel } from '../../../shared/common/model/channels'
import { numbered, textsOf } from '../../support/office'
import { heardBy } from '../../support/scenarios'
import { stationFor, test, writerFor } from '../../support/stations'

const keyOf = async (office, who) => (await office.cb(who, ['identity'])).stdout.trim()
const historyOf = async (office, who, args = []) =>
  (await office.cb(who, ['history', '--json', ...args])).lines()

test('a private message reaches someone off the air, and only the two can read it', async ({ office }) => {
  await office.say('Bob', 'morning')
  const eve = await office.listen('Eve')
  await office.say('Ann', 'the secret plan', ['--to', 'bob'])
  await office.say('Bob', 'agreed', ['--to', await keyOf(office, 'Ann')])
  await office.say('Bob', 'lunch')

  const [ann, bob] = [await historyOf(office, 'Ann'), await historyOf(office, 'Bob')]
  expect(ann).toEqual(bob)
  expect(bob).toMatchObject([
    { text: 'morning', channel: 1 },
    {
      text: 'the secret plan',
      channel: null,
      kind: 'say',
      handle: 'Ann',
      to: bob[0].sender,
      toHandle: 'Bob',
    },
    { text: 'agreed', channel: null, to: bob[1].sender },
    { text: 'lunch' },
  ])
  expect(textsOf(await historyOf(office, 'Bob', ['-c', '1']))).toEqual(['morning', 'lunch'])
  expect(textsOf(await historyOf(office, 'Bob', ['--search', 'SECRET']))).toEqual(['the secret plan'])
  expect((await office.cb('Bob', ['history', '--last', '2'])).stdout).toMatch(/ PM {2}Bob to Ann: agreed\n/)
  expect(textsOf(await historyOf(office, 'Eve'))).toEqual(['morning', 'lunch'])
  await expect.poll(heardBy(eve)).toEqual(['lunch'])
  expect(office.everythingIn(office.folder)).not.toMatch(/secret plan|agreed/)
})

test('a listener gets new private messages once, from any number of people, and no old ones', async ({
  office,
}) => {
  await office.say('Bob', 'morning')
  await office.say('Ann', 'old', ['--to', 'Bob'])
  const [bob, tuned] = [await office.listen('Bob'), await office.listen('Bob', ['--json', '-c', '1'])]
  await office.say('Ann', numbered(3), ['--to', 'Bob'])
  await office.say('Cy', 'first contact', ['--to', 'Bob'])
  await office.say('Bob', 'from my other terminal', ['--to', 'Cy'])
  await office.say('Cy', 'in the open')
  // As they arrive, lines are in order only within one conversation.
  await expect
    .poll(() => heardBy(bob)().sort())
    .toEqual(['first contact', 'from my other terminal', 'in the open', ...numbered(3)])
  expect(textsOf(bob.lines().filter(({ handle }) => handle === 'Ann'))).toEqual(numbered(3))
  await expect.poll(heardBy(tuned)).toEqual(['in the open'])
})

test('an unknown or ambiguous handle is refused, and a pin outlasts its card', async ({ office }) => {
  await office.say('Bob', 'morning')
  const first = await keyOf(office, 'Bob')
  await office.say('Ann', 'hello', ['--to', 'Bob'])
  expect(await office.cb('Ann', ['say', '--to', 'Nobody', 'x'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Nobody called/),
  })
  expect((await office.cb('Ann', ['say', '--to', 'Bob', '-c', '2', 'x'])).status).toBe(2)

  rmSync(join(office.share, 'stations'), { recursive: true })
  await office.say('Impostor', 'it is me', ['-hBob'])
  const second = await keyOf(office, 'Impostor')
  const refused = await office.cb('Ann', ['say', '--to', 'Bob', 'x'])
  expect(refused.status).toBe(2)
  for (const key of [first, second]) expect(refused.stderr).toContain(key)
  await office.say('Ann', 'for the real one', ['--to', first.slice(0, 8)])
  expect(textsOf(await historyOf(office, 'Bob'))).toContain('for the real one')
})

test('with the share away a private message waits, sealed', async ({ office }) => {
  await office.say('Bob', 'morning')
  await office.say('Ann', 'hello', ['--to', 'Bob'])
  renameSync(office.share, office.path('away'))
  expect((await office.cb('Ann', ['say', '--to', 'Bob', 'held back'])).status).toBe(75)
  expect(office.everythingIn(office.profile('Ann'))).not.toContain('held back')
  renameSync(office.path('away'), office.share)
  await office.cb('Ann', ['who'])
  expect(textsOf(await historyOf(office, 'Bob'))).toEqual(['morning', 'hello', 'held back'])
})

test("nobody else can put a line in two people's conversation", async ({ office }) => {
  await office.say('Bob', 'morning')
  await office.say('Ann', 'real', ['--to', 'Bob'])
  const [real] = office.messageFiles().filter((path) => path.startsWith(office.path('share/private')))
  const { channel, seals, iv, box } = JSON.parse(readFileSync(real, 'utf8'))
  const eve = writerFor(office, 'Ann')
  const forged = (name) => real.replace(channel, name).replace(/ann\.\w+\.jsonl/, `ann.${eve.station}.jsonl`)
  const own = privateChannel(eve.identity.fingerprint, await keyOf(office, 'Bob'))
  for (const name of [channel, own]) {
    eve.append(eve.record('in the clear', { channel: name }), forged(name))
    eve.append(eve.record('', { channel: name, kind: 'sealed', seals, iv, box }), forged(name))
    eve.append(
      eve.record('', { channel: name, kind: 'sealed', seals: ['A'.repeat(43), seals[1]], iv, box }),
      forged(name),
    )
  }
  expect(textsOf(await historyOf(office, 'Bob'))).toEqual(['morning', 'real'])
})

test('more private news than a marker holds is found by the sweep', async ({ office }) => {
  const options = { follow: [], refresh: 1, timing: { sweepStep: 10 } }
  const [ann, bob] = [await stationFor(office, 'Ann'), await stationFor(office, 'Bob', options)]
  for (let n = 0; n < 20; n++)
    await (await stationFor(office, 'X'.repeat(n + 1), { handle: `x${n}` })).station.close()
  const channels = await Promise.all(
    ['Bob', ...numbered(20).map((_, n) => `x${n}`)].map((name) => ann.station.privateChannelWith(name)),
  )
  await Promise.all(channels.map((channel) => ann.say('to all', channel)))
  expect(Math.max(...readdirSync(join(office.share, 'on-air')).map(({ length }) => length))).toBeLessThan(240)
  await expect.poll(bob.heard).toEqual(['to all'])
})

test('an identity moves to a second PC under a password', async ({ office }) => {
  const withPassword = (CBPASSWORD) => ({ env: { CBPASSWORD } })
  await office.say('Bob', 'morning')
  await office.say('Ann', 'for both your PCs', ['--to', 'Bob'])
  const [key, former] = [await keyOf(office, 'Bob'), await keyOf(office, 'Laptop')]
  const exportWith = (options) => office.cb('Bob', ['identity', 'export', 'me.json'], options)
  expect((await exportWith()).stderr).toMatch(/Set CBPASSWORD/)
  expect((await exportWith(withPassword('short'))).stderr).toMatch(/at least 8/)
  expect(existsSync(office.path('me.json'))).toBe(false)
  expect((await exportWith(withPassword('long enough'))).stdout).toBe(`${key}\n`)
  expect((await exportWith(withPassword('would overwrite'))).status).toBe(2)
  const secret = JSON.parse(readFileSync(join(office.profile('Bob'), 'identity.json'), 'utf8')).signing.d
  expect(readFileSync(office.path('me.json'), 'utf8')).not.toContain(secret)

  const importWith = (password, file = 'me.json') =>
    office.cb('Laptop', ['identity', 'import', file], withPassword(password))
  cpSync(office.messageFiles()[0], office.path('other.json'))
  expect((await importWith('wrong')).stderr).toMatch(/password is wrong/)
  expect((await importWith('long enough', 'other.json')).stderr).toMatch(/is not an identity/)
  expect(await keyOf(office, 'Laptop')).toBe(former)
  expect((await importWith('long enough')).status).toBe(0)
  expect(await historyOf(office, 'Laptop')).toEqual(await historyOf(office, 'Bob'))
  expect(readdirSync(office.profile('Laptop')).join()).toMatch(/identity\.json\.replaced/)
})

test('paging leaves a private call-out', async ({ office }) => {
  office.write('CB_SITE.CFG', 'Page=echo \\N')
  await office.say('Bob', 'morning')
  expect((await office.cb('Ann', ['page', 'bob'])).stderr).toMatch(/call-out/)
  expect(await office.cb('Ann', ['page', 'stranger'])).toMatchObject({
    status: 0,
    stderr: 'cb: Paged stranger.\n',
  })
  expect((await historyOf(office, 'Bob')).slice(1)).toMatchObject([
    { handle: 'Ann', channel: null, beep: true },
  ])
})
