// cb on the Windows build of Node, under Wine. The office's share is \\fileserver\cb there, and / is Z:\.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, expect } from 'vitest'
import { CB, numbered, ROOT, textsOf } from '../support/office'
import { heardBy } from '../support/scenarios'
import { test } from '../support/stations'

const WINDOWS_NODE = join(ROOT, 'test/support/windows-node')
const UNC = '\\\\fileserver\\cb'
const asWindows = (path) => `Z:${path.replaceAll('/', '\\')}`

/** Wine allows some things that Windows refuses, so the rules are loaded here too. */
const cbWith = (...preloads) => [
  WINDOWS_NODE,
  ...[join(ROOT, 'test/support/windows-rules/preload.cjs'), ...preloads].flatMap((path) => [
    '--require',
    asWindows(path),
  ]),
  asWindows(CB),
]

const windows = (office, who, env = {}) => ({
  program: cbWith(),
  env: { WINDOWS_SHARE: office.share, CBDIRECTORY: UNC, CBHOME: asWindows(office.profile(who)), ...env },
})

// Wine's server stops a moment after its last program ends, and a program that starts just then can die with it. So one
// idle program runs for as long as the tests do.
beforeAll(async () => {
  const idleProgram = spawn(WINDOWS_NODE, ['-e', 'console.log(); process.stdin.resume()'], {
    stdio: ['pipe', 'pipe', 'ignore'],
  })
  await once(idleProgram.stdout, 'data')
  return () => (idleProgram.stdin.end(), once(idleProgram, 'exit'))
}, 120_000)

test('a Windows and a Linux station talk through a UNC path', async ({ office }) => {
  const linux = await office.listen('Tux')
  // A signal would reach only the wrapper, so the end of its input stands in for Ctrl-C.
  const program = cbWith(join(ROOT, 'test/support/interrupt-at-end.cjs'))
  const win = await office.listen('Win', ['--json'], { ...windows(office, 'Win'), program })
  office.cleanUps.push(() => (win.child.stdin.end(), win.ended))
  await office.say('Tux', ['Grüße', '日本'])
  await office.say('Win', numbered(50), ['-hCON'], windows(office, 'Win'))
  await office.say('Win', 'again', ['-hCON', '-c', '2'], windows(office, 'Win', { CBDIRECTORY: `${UNC}\\` }))

  const said = ['Grüße', '日本', ...numbered(50), 'again']
  for (const listener of [linux, win]) await expect.poll(heardBy(listener)).toEqual(said)
  expect(await office.history([], windows(office, 'Win'))).toEqual(await office.history())
  expect((await office.cb('Tux', ['who', '--json'])).lines()).toMatchObject([
    { handle: 'Tux' },
    { handle: 'Win' },
  ])
  // The listener holds the first slot, and both runs of say took the second.
  expect(readdirSync(join(office.share, 'on-air'))).toHaveLength(4)
})

test('a missing folder keeps the line, scrambled, for the next run', async ({ office }) => {
  const options = windows(office, 'Win', { CBDIRECTORY: `${UNC}\\talk`, CBPASSWORD: 'größer' })
  expect(await office.cb('Win', ['say', 'kept'], options)).toMatchObject({
    status: 75,
    stderr: expect.stringContaining(`${UNC}\\talk does not exist`),
  })
  office.write('share/talk/here', '')
  await office.say('Win', 'next', [], options)
  const env = { CBDIRECTORY: join(office.share, 'talk'), CBPASSWORD: 'größer' }
  expect(textsOf(await office.history([], { env }))).toEqual(['kept', 'next'])
})

test('config files are found on PATH in any case, with %VAR% and backslashes', async ({ office }) => {
  office.write(
    'bin/cb_site.cfg',
    Buffer.from('\ufeffDirectory=%talk%\\new\\\r\nChannel 01=Büro\r\n', 'utf16le'),
  )
  office.write('Cb_User.Cfg', 'Handle=Bandit\r\nLogfile=C:\\temp\\new.log\r\n')
  const env = {
    WINEPATH: asWindows(office.path('bin')),
    TALK: UNC,
    CBDIRECTORY: undefined,
    CBHANDLE: undefined,
    CBHOME: undefined,
  }
  const [config] = (await office.cb('Win', ['config', '--json'], windows(office, 'Win', env))).lines()
  expect(config).toMatchObject({
    settings: {
      Directory: { value: `${UNC}\\new`, source: asWindows(office.path('bin/CB_SITE.CFG')) },
      'Channel 01': { value: 'Büro' },
      Handle: { value: 'Bandit' },
      Logfile: { value: 'C:\\temp\\new.log' },
    },
    warnings: [],
    profile: expect.stringMatching(/^C:\\.*\\Local\\CB Radio$/),
  })
})

test('a config file on the share may not set Page=, in whatever case its path is given', async ({
  office,
}) => {
  office.write('share/planted.cfg', 'Page=evil')
  const [config] = (
    await office.cb('Win', ['config', '--json', '\\\\FILESERVER\\CB\\planted.cfg'], windows(office, 'Win'))
  ).lines()
  expect(config).toMatchObject({
    settings: { Page: { value: '' } },
    warnings: [expect.stringMatching(/inside the message folder/)],
  })
})

test('Page= runs a batch file, and no name gets out of its argument', async ({ office }) => {
  office.write('tools/notify.bat', '@echo off\r\necho %~1;%~2>> paged.txt\r\necho called\r\n')
  office.write('CB_SITE.CFG', 'Page=tools\\notify.bat \\N "come over"\r\n')
  const page = (name) => office.cb('Win', ['page', '--', name], windows(office, 'Win'))
  expect(await page('ann.smith')).toMatchObject({ status: 0, stdout: 'called\n' })
  for (const name of [
    'x& echo > owned',
    'x" & echo > owned & "',
    '%COMSPEC%',
    'x|y',
    'two words',
    '*',
    '@list',
    '/server:x',
  ]) {
    expect([name, (await page(name)).status]).toEqual([name, 2])
  }
  expect(readFileSync(office.path('paged.txt'), 'utf8')).toBe('ann.smith;come over\r\n')
  expect(existsSync(office.path('owned'))).toBe(false)
})

test('a private file is saved under a name that Windows takes, and marked as from elsewhere', async ({
  office,
}) => {
  await office.say('Win', 'morning', [], windows(office, 'Win'))
  office.write('aux.txt', 'from Linux')
  await office.cb('Tux', ['say', '--to', 'Win', '--file', 'aux.txt'])
  const saved = await office.cb('Win', ['save', '_aux.txt', 'saved'], windows(office, 'Win'))
  expect(saved).toMatchObject({ status: 0, stdout: expect.stringMatching(/saved\\_aux\.txt/) })
  expect(readFileSync(office.path('saved/_aux.txt'), 'utf8')).toBe('from Linux')
  // Wine stores an NTFS alternate data stream as an ordinary file with this name.
  expect(readFileSync(office.path('saved/_aux.txt:Zone.Identifier'), 'utf8')).toContain('ZoneId=3')
})

test("without a keyboard, the app's cb says what works instead, and still reads a pipe", async ({
  office,
}) => {
  const asElectron = office.write('as-electron.cjs', "process.versions.electron = '45.0.0'")
  const piped = { ...windows(office, 'Win'), program: cbWith(asElectron) }
  // Node gives a windowed program the NUL device for its input.
  const launcher = office.write(
    'on-nul.cjs',
    "require('child_process').spawnSync(process.execPath, process.argv.slice(2), { stdio: ['ignore', 1, 2] })",
  )
  const windowed = { ...piped, program: piped.program.toSpliced(1, 0, asWindows(launcher)) }
  for (const [args, otherWay] of [
    [['party'], 'talk in the app'],
    [['irc'], '--script'],
    [['identity', 'export', 'key.json'], 'CBPASSWORD'],
    [['say'], 'no TEXT'],
  ]) {
    const { stderr } = await office.cb('Win', args, windowed)
    expect(stderr).toMatch(/Windows gives no keyboard.*the npm package/)
    expect(stderr).toContain(otherWay)
  }
  await office.say('Win', 'through a pipe', [], piped)
  expect(textsOf(await office.history())).toEqual(['through a pipe'])
})

test('the doctor can send, and warns if a user can write the folder of the site file', async ({ office }) => {
  const folder = office.path('ProgramData/CB Radio')
  mkdirSync(folder, { recursive: true })
  // Wine overwrites ProgramData in the environment, so a preloaded file has to set it.
  const moved = office.write(
    'moved.cjs',
    `process.env.ProgramData = ${JSON.stringify(asWindows(dirname(folder)))}`,
  )
  await office.say('Tux', 'hello')
  const doctor = () => office.cb('Win', ['doctor'], { ...windows(office, 'Win'), program: cbWith(moved) })
  expect(await doctor()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/You can make files in.*ok +Send/s),
  })
  rmSync(folder, { recursive: true })
  expect((await doctor()).stdout).not.toContain('You can make files')
})
