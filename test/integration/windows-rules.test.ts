// A test for each of Windows' rules (see support/windows-rules), which fails if the product stops keeping to it.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, vi } from 'vitest'
import { needing } from '../support/needs'
import { textsOf, WINDOWS_RULES } from '../support/office'
import { stationFor, test } from '../support/stations'

const WINDOWS = { env: WINDOWS_RULES }

const save = async (office, name, folder) => office.cb('Bob', ['save', name, folder], WINDOWS)

test('a station rewrites its card, longer or shorter, and goes on sending', async ({ office }) => {
  for (const handle of ['Ann', 'Ann Marie Smith', 'A'])
    await office.say('Ann', 'hi', [`-h${handle}`], WINDOWS)
  expect((await office.history()).map(({ handle }) => handle)).toEqual(['Ann', 'Ann Marie Smith', 'A'])
  const [card] = office.files(join(office.share, 'stations'))
  expect(JSON.parse(readFileSync(card, 'utf8'))).toMatchObject({ handle: 'A' })
})

test('files that the server has deduplicated are in history, search and export, and can be saved', async ({
  office,
}) => {
  office.write('plan.txt', 'the plan')
  await office.say('Ann', 'a busy day')
  await office.cb('Ann', ['say', '--file', 'plan.txt', 'attached'])
  expect(textsOf(await office.history([], WINDOWS))).toEqual(['a busy day', 'attached'])
  expect(textsOf(await office.history(['--search', 'busy'], WINDOWS))).toEqual(['a busy day'])
  expect((await office.cb('Bob', ['export'], WINDOWS)).stdout).toContain('a busy day')
  expect(readFileSync((await save(office, 'plan.txt', 'saved')).stdout.trim(), 'utf8')).toBe('the plan')
})

test('a network that is down, or a quota that is used up, is named, and the line is kept', async ({
  office,
}) => {
  for (const [scene, cause] of [
    ['isNetworkDown', 'network or VPN may be down'],
    ['isOverQuota', 'your disk quota'],
  ]) {
    office.setWindows({ [scene]: true })
    const { status, stderr } = await office.cb('Ann', ['say', scene], WINDOWS)
    expect([status, stderr]).toEqual([75, expect.stringContaining(cause)])
    expect(stderr).not.toMatch(/unknown/i)
  }
  expect((await office.cb('Bob', ['doctor'], WINDOWS)).stdout).toMatch(/FAIL +Write.*\n.*Fix: .*quota/)
  office.setWindows({})
  await office.say('Ann', 'back', [], WINDOWS)
  expect(textsOf(await office.history())).toEqual(['isNetworkDown', 'isOverQuota', 'back'])
})

test('a channel that is closed to a user does not stop the others', needing('root'), async ({ office }) => {
  await office.say('Bob', 'in the open')
  await office.say('Bob', 'behind doors', ['-c', '3'])
  chmodSync(join(office.share, 'channels/03'), 0o700)
  const ann = office.asUser('Ann', 4001, WINDOWS_RULES)
  const { stdout, stderr } = await office.cb('Ann', ['history'], ann)
  expect([stdout, stderr]).toEqual([
    expect.stringContaining('in the open'),
    expect.stringContaining('may not read channel 03'),
  ])
})

test('a bot whose folder takes no files keeps its state at home', async ({ office }) => {
  const home = office.path('home')
  office.write('bot/bot.conf', 'channel = #1\nlogfile = nul')
  office.write('bot/bot.users', '')
  office.setWindows({ readOnlyFolders: [office.path('bot')] })
  const env = { ...WINDOWS_RULES, HOME: home, USERPROFILE: home }
  const bot = office.start('Admin', ['bot', '-b', '-d', 'bot'], { env })
  await expect.poll(() => bot.stdout + bot.stderr).toContain('is running')
  expect(readdirSync(join(home, '.bobotpp/state'))).toHaveLength(1)
})

test('a user who has no right to the folder above the share can send', async ({ office }) => {
  office.setWindows({ closedFolders: [office.folder] })
  await office.say('Ann', 'hello', [], WINDOWS)
  expect(textsOf(await office.history())).toEqual(['hello'])
})

test("a file is saved in a drive's root", async ({ office }) => {
  office.write('a.txt', 'for the stick')
  await office.cb('Ann', ['say', '--file', 'a.txt'])
  mkdirSync(office.path('E'))
  office.setWindows({ drives: [office.path('E')] })
  expect(await save(office, 'a.txt', 'E')).toMatchObject({ status: 0, stderr: '' })
  expect(readFileSync(office.path('E/a.txt'), 'utf8')).toBe('for the stick')
})

test('a profile on a RAM disk works', async ({ office }) => {
  office.setWindows({ isOnRamDisk: true })
  await office.say('Ann', 'hello', [], WINDOWS)
  expect(textsOf(await office.history())).toEqual(['hello'])
})

test('a file is sent, saved and exported while a virus scanner holds each new file', async ({ office }) => {
  office.write('a.txt', 'scanned')
  office.setWindows({ openElsewhere: '.', openForMs: 400 })
  expect(await office.cb('Ann', ['say', '--file', 'a.txt'], WINDOWS)).toMatchObject({ status: 0, stderr: '' })
  expect(readFileSync((await save(office, 'a.txt', 'saved')).stdout.trim(), 'utf8')).toBe('scanned')
  expect((await office.cb('Bob', ['export', '--output', 'saved/all.txt'], WINDOWS)).status).toBe(0)
  expect(readdirSync(office.path('saved'))).toEqual(['a.txt', 'all.txt'])
  for (const folder of ['outbox', 'uploads'])
    expect(office.files(join(office.profile('Ann'), folder))).toEqual([])
})

test('a line that was sent leaves the outbox, although a scanner holds its file', async ({ office }) => {
  office.setWindows({ openElsewhere: 'outbox.*\\.json$', openForMs: 1500 })
  await office.say('Ann', 'hello', [], WINDOWS)
  expect(office.files(join(office.profile('Ann'), 'outbox'))).toEqual([])
})

test("an upload outlasts a server's scanner that holds it for seconds", async ({ office }) => {
  office.write('a.txt', 'large')
  office.setWindows({ openElsewhere: 'share.*\\.part$', openForMs: 4000 })
  await office.listen('Ann', ['--json'], WINDOWS)
  await office.cb('Ann', ['say', '--file', 'a.txt'], WINDOWS)
  await expect.poll(() => office.attachedFiles().filter((path) => !path.endsWith('.part'))).toHaveLength(1)
  expect(existsSync((await save(office, 'a.txt', 'saved')).stdout.trim())).toBe(true)
})

test("a newcomer's line arrives, although the listing of its folder is seconds old", async ({ office }) => {
  await office.say('Cy', 'earlier')
  // This puts the station's helper process under the rules. The test does not use cb as the reader, because cb's sweep
  // of the folders would find the line in the end and hide a fault.
  vi.stubEnv('NODE_OPTIONS', WINDOWS_RULES.NODE_OPTIONS)
  office.cleanUps.push(vi.unstubAllEnvs)
  const bob = await stationFor(office, 'Bob')
  await office.say('Ann', 'my first line')
  await expect.poll(bob.heard, { timeout: 60_000 }).toEqual(['my first line'])
})
