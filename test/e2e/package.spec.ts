// What people install: the packaged Linux app, and the npm package.
import { execFile, execFileSync } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { expect, test } from '../support/desktop'
import { converse } from '../support/installed'
import { ROOT, textsOf } from '../support/office'

test.skip(process.platform !== 'linux', 'These are the Linux package, and Unix paths.')
test.describe.configure({ timeout: 400_000 })

const run = promisify(execFile)
const isRoot = process.getuid?.() === 0

test('the packaged app and its cb work for an ordinary user, with no Node and no set-up', async ({
  office,
}) => {
  const isStandIn = !process.env.CB_TEST_ELECTRON.includes('node_modules')
  await run(process.execPath, [
    join(ROOT, 'build/scripts/dist.js'),
    'dir',
    ...(isStandIn ? ['--stand-in'] : []),
  ])
  const folder = office.path('CB Radio')
  cpSync(join(ROOT, 'dist/linux-unpacked'), folder, { recursive: true })
  office.write('CB Radio/CB_SITE.CFG', `Directory="${office.share}"`)
  const archive = execFileSync(
    join(ROOT, 'node_modules/.bin/asar'),
    ['list', join(folder, 'resources/app.asar')],
    { encoding: 'utf8' },
  )
  expect(
    archive
      .trim()
      .split('\n')
      .filter((path) => !/^\/(out(\/(node|preload|renderer).*)?|LICENSE|package.json)$/.test(path)),
  ).toEqual([])
  const fuses = await getCurrentFuseWire(join(folder, 'cb-radio'))
  const {
    RunAsNode,
    OnlyLoadAppFromAsar,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
  } = FuseV1Options
  const states = [
    RunAsNode,
    OnlyLoadAppFromAsar,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
  ].map((fuse) => String.fromCharCode(fuses[fuse]))
  expect(states).toEqual(['1', '1', '0', '0'])

  // Set up the sandbox helper as a deb package does on a system that forbids Chromium's other kind of sandbox.
  if (isRoot) chmodSync(join(folder, 'chrome-sandbox'), 0o4755)
  chmodSync(office.share, 0o777)
  mkdirSync(office.path('bin'))
  symlinkSync(join(folder, 'bin/cb'), office.path('bin/cb'))
  for (const tool of ['dirname', 'readlink']) symlinkSync(`/usr/bin/${tool}`, office.path('bin', tool))
  const user = {
    ...(isRoot && office.asUser('Ann', 65534)),
    program: [office.path('bin/cb')],
    cwd: '/',
    env: { CBDIRECTORY: undefined, PATH: office.path('bin'), HOME: office.profile('Ann') },
  }
  const listener = await office.listen('Ann', ['--json'], user)
  await office.say('Ann', 'from the command', [], user)
  const likeAnAppImage = { ...user, program: [join(folder, 'cb-radio'), 'cb'] }
  expect((await office.cb('Ann', ['history'], likeAnAppImage)).stdout).toContain('from the command')
  await converse(office, { ...user, program: [join(folder, 'cb-radio')] })
  await expect
    .poll(() => textsOf(listener.lines()))
    .toEqual(['from the command', 'from the window', 'heard you'])
})

/** Copies the project's files as they are, committed or not, into a repository of their own. */
async function copyOfProject(office) {
  const folder = join(office.plainFolder(), 'repository')
  const { stdout } = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  })
  for (const path of stdout.split('\0').filter(Boolean)) cpSync(join(ROOT, path), join(folder, path))
  const git = (...args) =>
    run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@localhost', ...args], { cwd: folder })
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Copy']]) await git(...args)
  return folder
}

const SOURCES = {
  async 'a tarball'(office) {
    await run('npm', ['pack', '--pack-destination', office.plainFolder()], { cwd: ROOT })
    return join(office.plainFolder(), readdirSync(office.plainFolder())[0])
  },
  'a git URL': async (office) => `git+${pathToFileURL(await copyOfProject(office))}`,
}

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed with npm from ${name}, cb talks and opens the app`, async ({ office }) => {
    const prefix = office.path('prefix')
    await run('npm', ['install', '-g', '--prefix', prefix, '--prefer-offline', await source(office)], {
      cwd: office.folder,
    })
    const installed = { program: [join(prefix, 'bin/cb')] }
    const listener = await office.listen('Bob', ['--json'], installed)
    await office.say('Ann', 'from the command', [], installed)
    await expect.poll(() => textsOf(listener.lines())).toEqual(['from the command'])
    await converse(office, installed)
  })
}
