import { existsSync, readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { ListFile } from '../../../../cli/programs/bot/files/list-file'
import { USER_FORMAT } from '../../../../cli/programs/bot/files/lists'
import { outputHas } from '../../../support/irc'
import { textsOf } from '../../../support/office'
import { isRunning } from '../../../support/processes'
import { test } from '../../../support/stations'

const atHome = (office) => ({ env: { HOME: office.path('home'), USERPROFILE: office.path('home') } })

test('saving a list keeps comments and edits by hand, and a broken list is not written over', async ({
  office,
}) => {
  const path = office.write('bot.users', '# The boss\r\n*!*@a:*:4:0:0\r\n')
  const list = await new ListFile(path, USER_FORMAT).load()
  const add = (line) => list.change((entries) => [...entries, USER_FORMAT.read(line)])
  office.write('bot.users', '# The boss\r\n*!*@a:*:4:0:0\r\n*!*@b:#x:1:0:0\r\n')
  await add('*!*@c:*:2:1:1')
  expect(readFileSync(path, 'utf8').split(/\r?\n/)).toEqual([
    '# The boss',
    '*!*@a:*:4:0:0',
    '*!*@b:#x:1:0:0',
    '*!*@c:*:2:1:1',
    '',
  ])
  office.write('bot.users', '*!*@a:*:9:0:0')
  await expect(add('*!*@d:*:1:0:0')).rejects.toThrow(/bot.users, line 1: The level must be/)
  expect([readFileSync(path, 'utf8'), list.entries.length]).toEqual(['*!*@a:*:9:0:0', 3])
})

test('a mistake stops the start, with file, line and cause, also in the background', async ({ office }) => {
  for (const [name, content, problem] of [
    [
      'bot.conf',
      'logfile = bot.log\nnicknam = Tin',
      'bot.conf, line 2: "nicknam" is not a key. Did you mean "nickname"?',
    ],
    ['bot.conf', 'logfile = bot.log\n\nchannel = #nowhere', 'bot.conf, line 3: '],
    ['bot.shit', '\n*!*@a:sales:1', 'bot.shit, line 2: Write it as'],
  ]) {
    office.write(`bot/${name}`, content)
    const { status, stderr } = await office.cb('Ann', ['bot', '-d', 'bot'])
    expect([status, stderr]).toEqual([2, expect.stringContaining(problem)])
  }
})

test('the flags find the config', async ({ office }) => {
  const paths = [
    'home/.bobotpp/config/default/bot.conf',
    'home/.bobotpp/config/x/bot.conf',
    'd/bot.conf',
    'd/b.conf',
    'b.conf',
  ]
  for (const [at, path] of paths.entries()) office.write(path, `number${at} = 1`)
  const flags = [
    [],
    ['-c', 'x'],
    ['-s', 'x'],
    ['-u', 'x'],
    ['-d', 'd'],
    ['-d', 'd', '-f', 'b.conf'],
    ['-f', 'b.conf'],
    ['-c', 'y'],
  ]
  const runs = await Promise.all(
    flags.map((each) => office.cb('Ann', ['bot', '-b', ...each], atHome(office))),
  )
  expect(runs.map(({ stderr }) => /number(\d)/.exec(stderr)?.[1]).join()).toBe('0,1,1,1,2,3,4,')
  expect(runs.at(-1).stderr).toMatch(/There is no .*config.y.bot.conf, nor .*bobotpp.y.bot.conf/)
  expect((await office.cb('Ann', ['bot', '-h'])).stdout).toContain('--no-background')
  expect((await office.cb('Ann', ['bot', '-v'])).stdout).toMatch(/\d\.\d/)
})

test('-D shows what arrives, and -S where a script failed', async ({ office }) => {
  office.write('bot/bot.conf', 'logfile = /dev/null')
  office.write('bot/bot.autoexec', '(define (inner) (+ 1 (car 1)))\n(define (outer) (+ 1 (inner)))\n(outer)')
  const run = office.start('Ann', ['bot', '-D', '-S', '-d', 'bot'])
  await outputHas(run, /< roster/)
  expect(run.stderr).toMatch(/bot.autoexec, line 3: .* Backtrace: .*inner/)
})

test('--setup and then cb bot give a bot in the background, which obeys its maker and runs only once', async ({
  office,
}) => {
  const cb = (...args) => office.cb('Ann', args, atHome(office))
  expect((await cb('bot', '--setup')).stdout).toContain('is its master')
  const { status, stdout } = await cb('bot')
  const id = Number(/process (\d+)/.exec(stdout)[1])
  const pidFile = office.path('home/.bobotpp/config/default/bot.state/pid')
  office.cleanUps.push(() => isRunning(id) && process.kill(id, 'SIGKILL'))
  expect(status).toBe(0)
  expect(await cb('bot')).toMatchObject({ status: 2, stderr: expect.stringContaining('running already') })
  await office.say('Ann', '!say at your service')
  await expect.poll(async () => textsOf(await office.history())).toContain('at your service')
  await office.say('Ann', '!die')
  await expect.poll(() => isRunning(id)).toBe(false)
  expect(readFileSync(office.path('home/.bobotpp/config/default/bot.log'), 'utf8')).toContain('Stopped.')
  expect(existsSync(pidFile)).toBe(false)
})
