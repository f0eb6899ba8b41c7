// Runs inside test/support/on-real-share: a real server, and two kernel clients with caches of their own.
import { execFileSync } from 'node:child_process'
import { randomBytes, randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect } from 'vitest'
import { DAY_MS } from '../../shared/common/text/dates'
import { numbered, on, textsOf } from '../support/office'
import { heardBy, keepsChannelsApart, outlastsKills, outlastsRefusedWrites } from '../support/scenarios'
import { slowLink } from '../support/slow-link/link'
import { test, writerFor } from '../support/stations'

const { SHARE_KIND, SHARE_A, SHARE_B, SHARE_SERVER } = process.env
const remount = (options) => execFileSync('mount', ['-o', `remount,${options}`, SHARE_SERVER])

function newFolder({ isThere = true } = {}) {
  const name = randomUUID()
  const [a, b, disk] = [SHARE_A, SHARE_B, SHARE_SERVER].map((root) => join(root, name))
  if (isThere) mkdirSync(disk)
  return { a, b, disk }
}

describe(`on ${SHARE_KIND}`, () => {
  test('two PCs talk at once, on a folder that was missing at start', async ({ office }) => {
    const { a, b, disk } = newFolder({ isThere: false })
    const [ann, bob] = [
      office.start('Ann', ['listen', '--json'], on(a)),
      office.start('Bob', ['listen', '--json'], on(b)),
    ]
    for (const run of [ann, bob]) await expect.poll(() => run.stderr).toMatch(/does not exist/)
    mkdirSync(disk)
    for (const run of [ann, bob]) await expect.poll(() => run.stderr).toMatch(/listening/)

    await Promise.all([
      office.say('Ann', numbered(200, 'ann'), [], on(a)),
      office.say('Bob', numbered(200, 'bob'), [], on(b)),
    ])
    await office.say('Ann', 'on a new channel', ['-c', '19'], on(a))
    for (const run of [ann, bob]) {
      await expect.poll(() => run.lines().length).toBe(401)
      for (const word of ['ann', 'bob'])
        expect(heardBy(run)().filter((text) => text.startsWith(word))).toEqual(numbered(200, word))
    }
    expect(await office.history([], on(a))).toEqual(await office.history([], on(b)))
    expect((await office.cb('Cy', ['who', '--json'], on(a))).lines()).toMatchObject([
      { handle: 'Ann' },
      { handle: 'Bob' },
    ])
  })

  test('the local copy spares old days, and misses neither a new line nor a restored one', async ({
    office,
  }) => {
    const { a, b, disk } = newFolder()
    const writer = writerFor({ share: disk })
    for (let age = 20; age > 0; age--) writer.say(`line ${age}`, { time: Date.now() - age * DAY_MS })
    await office.say('Ann', 'line of today', [], on(a))
    const link = slowLink(office, { share: b })
    const options = { env: { CBDIRECTORY: b, ...link.env } }
    const search = async () =>
      textsOf((await office.cb('Bob', ['history', '--json', '--search', 'line'], options)).lines())
    expect(await search()).toHaveLength(21)

    await office.say('Ann', 'line just now', [], on(a))
    const from = link.now()
    expect((await search()).at(-1)).toBe('line just now')
    const opened = link.count(
      from,
      Infinity,
      ({ name, path }) => name === 'open' && path.endsWith('.jsonl'),
    ).log
    expect(new Set(opened.map(({ path }) => path)).size).toBe(2)

    writer.say('line restored', { time: Date.now() - 10 * DAY_MS })
    await expect.poll(search).toContain('line restored')
  })

  test('a private message and its file reach a PC that has already looked for them in vain', async ({
    office,
  }) => {
    const { a, b } = newFolder()
    const bob = await office.listen('Bob', ['--json'], on(b))
    const bytes = randomBytes(700_000)
    office.write('plan.bin', bytes)
    await office.cb('Ann', ['say', '--to', 'Bob', '--file', 'plan.bin', 'for you'], on(a))
    await expect.poll(bob.lines).toMatchObject([{ text: 'for you', channel: null }])
    await office.cb('Bob', ['save', 'plan.bin', 'saved'], on(b))
    expect(readFileSync(office.path('saved/plan.bin')).equals(bytes)).toBe(true)
    expect(await office.cb('Ann', ['doctor'], on(a))).toMatchObject({ status: 0 })
  })

  test('a new group reaches a PC that has never been in one, and a removal on one PC holds on the other', async ({
    office,
  }) => {
    const { a, b } = newFolder()
    const [bob, cy] = await Promise.all([
      office.listen('Bob', ['--json'], on(b)),
      office.listen('Cy', ['--json'], on(b)),
    ])
    await office.cb('Ann', ['group', 'create', 'Team', 'Bob', 'Cy'], on(a))
    await office.say('Ann', 'for both', ['--group', 'Team'], on(a))
    for (const run of [bob, cy]) await expect.poll(heardBy(run)).toEqual(['for both'])
    await office.cb('Ann', ['group', 'remove', 'Team', 'Cy'], on(a))
    await office.say('Bob', 'without Cy', ['--group', 'Team'], on(b))
    await expect.poll(heardBy(bob)).toEqual(['for both', 'without Cy'])
    expect(textsOf((await office.cb('Cy', ['history', '--json'], on(b))).lines())).toEqual(['for both'])
  })

  test('a cable pulled for a minute loses nothing, and does not hold up an exit', async ({ office }) => {
    const { a, b } = newFolder()
    const [bob, leaver] = [
      await office.listen('Bob', ['--json'], on(b)),
      await office.listen('Leaver', [], on(b)),
    ]
    const ann = office.start('Ann', ['say'], on(a))
    ann.child.stdin.write('line 1\n')
    await expect.poll(heardBy(bob)).toEqual(['line 1'])

    execFileSync('share-down')
    office.cleanUps.push(() => execFileSync('share-up'))
    const minute = sleep(60_000)
    ann.child.stdin.write('line 2\nline 3\n')
    leaver.child.kill('SIGTERM')
    expect(await leaver.ended).toEqual([0, null])
    await expect.poll(() => bob.stderr).toMatch(/Cannot read the shared folder/)
    ann.child.stdin.write('line 4\n')
    await minute
    execFileSync('share-up')

    await expect.poll(heardBy(bob)).toEqual(numbered(4))
    ann.child.stdin.end('line 5\n')
    expect(await ann.ended).toEqual([0, null])
    await expect.poll(heardBy(bob)).toEqual(numbered(5))
    expect(bob.stderr).toMatch(/is back/)
    expect(textsOf(await office.history([], on(b)))).toEqual(numbered(5))
  })

  test('a full share', ({ office }) => {
    remount('size=8m')
    return outlastsRefusedWrites(office, newFolder(), () => office.fillDisk(SHARE_SERVER), /disk is full/)
  })

  test('a read-only share', ({ office }) => {
    const spoil = () => {
      // Make the client's mount read-only, since the server's mount cannot be changed while Samba has a file open.
      execFileSync('mount', ['-o', 'remount,bind,ro', SHARE_A])
      return () => execFileSync('mount', ['-o', 'remount,bind,rw', SHARE_A])
    }
    return outlastsRefusedWrites(office, newFolder(), spoil, /read-only/)
  })

  test('kill -9 of the sender, the helpers and the reader', ({ office }) =>
    outlastsKills(office, newFolder(), 2))

  test('two users, and channels closed to one', ({ office, skip }) => {
    skip(SHARE_KIND === 'smb', 'This Samba serves everyone as one guest.')
    return keepsChannelsApart(office, newFolder())
  })
})
