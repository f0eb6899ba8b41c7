import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect } from 'vitest'
import manifest from '../../../package.json'
import { needing } from '../../support/needs'
import { interrupt, INTERRUPTIBLE, together, numbered, textsOf, wrongClock } from '../../support/office'
import { test } from '../../support/stations'

describe('say', () => {
  test('gives listeners and history the documented JSON', async ({ office }) => {
    const bob = await office.listen('Bob')
    expect(await office.cb('Ann', ['say', '-c', '07', '--beep', 'hello', 'there'])).toMatchObject({
      status: 0,
      stdout: '',
      stderr: '',
    })
    const line = {
      id: expect.stringMatching(/^[0-9a-f]{32}$/),
      time: expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/),
      channel: 7,
      kind: 'say',
      handle: 'Ann',
      sender: expect.stringMatching(/^[0-9a-f]{32}$/),
      text: 'hello there',
      beep: true,
      color: false,
      scrambled: false,
    }
    await expect.poll(bob.lines).toEqual([line])
    expect(await office.history()).toEqual(bob.lines())
  })

  test('sends each line of its input as it comes', async ({ office }) => {
    const bob = await office.listen('Bob')
    const ann = office.start('Ann', ['say'])
    ann.child.stdin.write('one\r\n\r\ntw')
    await expect.poll(() => textsOf(bob.lines())).toEqual(['one'])
    ann.child.stdin.end('o')
    expect(await ann.ended).toEqual([0, null])
    await expect.poll(() => textsOf(bob.lines())).toEqual(['one', 'two'])
  })

  test('reads UTF-16 and Windows text from its input', async ({ office }) => {
    await office.cb('Ann', ['say'], { input: Buffer.from('\ufeffGrüße\r\n日本\r\n', 'utf16le') })
    await office.cb('Ann', ['say'], { input: Buffer.from('café\r\n', 'latin1') })
    expect(textsOf(await office.history())).toEqual(['Grüße', '日本', 'café'])
  })

  test('refuses a line that is too long, and sends the others', async ({ office }) => {
    const input = ['one', 'x'.repeat(5_000_000), 'two', 'y'.repeat(20_001), 'three'].join('\n')
    const { status, stderr } = await office.cb('Ann', ['say'], { input })
    expect(status).toBe(2)
    expect(stderr).toMatch(/Line 2 was not sent.*20,000[^]*Line 4 was not sent.*20,000/)
    expect(textsOf(await office.history())).toEqual(['one', 'two', 'three'])
  })

  test.for([
    [['say', '-c', '20', 'x'], /no channel "20"/],
    [['say', '--bep', 'x'], /--beep/],
    [['say', ' '], /nothing to send/],
    [['say', 'hello', '-hi', 'there'], /"-hi" could be a flag or a word/],
    [['-h', 'Bob', 'say', 'x'], /as in "-hBob"/],
    [['-hSeventeen letters', 'say', 'x'], /up to 16/],
    [['missing.cfg', 'say', 'x'], /missing.cfg: it does not exist/],
    [['history', '--last', '-1'], /whole number/],
    [['sya', 'x'], /Did you mean "cb say"/],
  ])('refuses %j', async ([args, cause], { office }) => {
    expect(await office.cb('Ann', args)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) })
    expect(office.messageFiles()).toEqual([])
  })

  test('keeps a line while the folder is missing, and any later run sends it once', async ({ office }) => {
    rmSync(office.share, { recursive: true })
    expect(await office.cb('Ann', ['say', 'kept'])).toMatchObject({
      status: 75,
      stderr: expect.stringContaining(`${office.share} does not exist`),
    })
    expect(await office.cb('Ann', ['history'])).toMatchObject({ status: 1 })
    expect(await office.cb('Ann', ['who'])).toMatchObject({ status: 1 })
    expect(existsSync(office.share)).toBe(false)
    mkdirSync(office.share)
    await office.cb('Ann', ['who'])
    await office.say('Ann', 'next')
    expect(textsOf(await office.history())).toEqual(['kept', 'next'])
  })

  test('reuses one file when repeated, and never shares one when run at once', async ({ office }) => {
    for (const text of numbered(3)) await office.say('Ann', text)
    expect(office.messageFiles()).toHaveLength(1)

    const runs = ['a', 'b', 'c'].map((word) => ({ word, ...office.start('Fresh', ['say']) }))
    for (const { child, word } of runs) child.stdin.write(`${word}\n`)
    await expect.poll(() => office.messageFiles()).toHaveLength(4)
    await Promise.all(runs.map(({ child, ended }) => (child.stdin.end(), ended)))
    const fresh = (await office.history()).filter(({ handle }) => handle === 'Fresh')
    expect(textsOf(fresh).sort()).toEqual(['a', 'b', 'c'])
    expect(new Set(fresh.map(({ sender }) => sender)).size).toBe(1)
  })

  test('takes any handle, and nothing leaves the folder', async ({ office }) => {
    const handles = ['CON', 'a:b', '../x', 'Bandit', 'bandit', '日本']
    for (const handle of handles) await office.say('Ann', 'hi', [`-h${handle}`])
    expect((await office.history()).map(({ handle }) => handle)).toEqual(handles)
    expect(readdirSync(office.folder).sort()).toEqual(['profiles', 'share'])
    expect(office.messageFiles().map((path) => basename(path).split('.')[0])).toEqual([
      '_',
      'a-b',
      'bandit',
      'con_',
      'x',
    ])
  })

  test('a wrong clock changes neither the order nor the times', async ({ office }) => {
    await office.say('Ann', 'fast', [], { env: wrongClock(2) })
    await office.say('Ann', 'corrected')
    await office.say('Bob', 'slow', [], { env: wrongClock(-50) })
    const lines = await office.history()
    expect(textsOf(lines)).toEqual(['fast', 'corrected', 'slow'])
    for (const { time } of lines) expect(Math.abs(Date.now() - Date.parse(time))).toBeLessThan(120_000)
  })

  test('says so when it is on the local folder', async ({ office }) => {
    const options = { env: { CBDIRECTORY: undefined } }
    expect(await office.cb('Ann', ['say', 'alone'], options)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/local folder/),
    })
    expect((await office.cb('Ann', ['history'], options)).stdout).toMatch(/01 {2}Ann: alone\n$/)
  })
})

describe('listen and history', () => {
  test('--words takes the words in any order, and --search takes one phrase', async ({ office }) => {
    const said = ['The invoice for March', 'March: don’t send the\ninvoice', 'He wrote "invoice for" twice']
    for (const text of said) await office.cb('Ann', ['say', text])
    const found = async (...args) => textsOf(await office.history(args))
    expect(await found('--words', 'march invoice')).toEqual(said.slice(0, 2))
    expect(await found('--words', '"invoice for"')).toEqual([said[0], said[2]])
    expect(await found('--search', '"invoice for"')).toEqual([said[2]])
    expect(await found('--search', 'march invoice')).toEqual([])
    expect(await found('--search', "don't send the invoice")).toEqual([said[1]])
    const both = await office.cb('Ann', ['history', '--words', 'a', '--search', 'b'])
    expect(both).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot be used with') })
  })

  test('select by channel, count and text', async ({ office }) => {
    office.write('CB_SITE.CFG', 'Channel 02=Sales')
    await office.say('Ann', ['Café open', 'two'])
    await office.say('Bob', ['CAFE shut', 'four'], ['-c', 'sales'])
    expect(textsOf(await office.history(['-c', '2']))).toEqual(['CAFE shut', 'four'])
    expect(textsOf(await office.history(['--last', '3']))).toEqual(['two', 'CAFE shut', 'four'])
    expect(textsOf(await office.history(['--search', 'cafe']))).toEqual(['Café open', 'CAFE shut'])
    expect(textsOf(await office.history(['--search', 'cafe', '--last', '1']))).toEqual(['CAFE shut'])

    const cy = await office.listen('Cy', ['-c', '1', '--back', '1', '--json'])
    await office.say('Bob', 'elsewhere', ['-c', '2'])
    await office.say('Bob', 'live')
    await expect.poll(() => textsOf(cy.lines())).toEqual(['two', 'live'])
  })

  test("others' control characters never reach the terminal", async ({ office }) => {
    const text = '\x1b]0;x\x07\x9b2J\r\u202e\x7f\nforged'
    await office.cb('Ann', ['say', text])
    const { stdout } = await office.cb('Bob', ['history'])
    expect(stdout).toMatch(/Ann: \^\[\]0;x\^G<U\+009B>2J\^M<U\+202E>\^\?\n {20,}forged\n$/)
    const json = await office.cb('Bob', ['history', '--json'])
    expect(json.stdout).toMatch(/^[ -~]+\n$/)
    expect(textsOf(json.lines())).toEqual([text])
  })

  test(
    'listen says when the share goes, and carries on when it is back',
    needing('shareMoves'),
    async ({ office }) => {
      const bob = await office.listen('Bob')
      renameSync(office.share, office.path('away'))
      await expect.poll(() => bob.stderr).toMatch(/does not exist/)
      await office.say('Ann', 'meanwhile', [], { env: { CBDIRECTORY: office.path('away') } })
      renameSync(office.path('away'), office.share)
      await expect.poll(() => textsOf(bob.lines())).toEqual(['meanwhile'])
    },
  )

  test.for([2, -2])(
    'a listener %i hours off that starts before the share gets just the new lines',
    async (hours, { office }) => {
      await office.say('Ann', 'history')
      renameSync(office.share, office.path('away'))
      const bob = office.start('Bob', ['listen', '--json'], { env: wrongClock(hours) })
      await expect.poll(() => bob.stderr).toMatch(/does not exist/)
      await office.say('Ann', 'during', [], { env: { CBDIRECTORY: office.path('away') } })
      renameSync(office.path('away'), office.share)
      await expect.poll(() => bob.stderr).toMatch(/listening/)
      await office.say('Ann', 'after')
      await expect.poll(() => textsOf(bob.lines())).toEqual(['during', 'after'])
    },
  )

  test('history writes nothing to the share, and ends quietly when its reader does', async ({ office }) => {
    await office.say('Ann', numbered(3000))
    const before = office.files()
    const run = office.start('Bob', ['history', '--json'])
    run.child.stdout.once('data', () => run.child.stdout.destroy())
    expect(await run.ended).toEqual([0, null])
    expect(run.stderr).toBe('')
    expect(office.files()).toEqual(before)
  })

  test('CBPASSWORD scrambles, in the outbox too, and needs no cb-share.json', async ({ office }) => {
    const env = { CBPASSWORD: 'hunter2' }
    renameSync(office.share, office.path('away'))
    expect((await office.cb('Ann', ['say', '-c', '7', 'first secret'], { env })).status).toBe(75)
    expect(office.everythingIn(office.folder)).not.toMatch(/secret|hunter2/)
    renameSync(office.path('away'), office.share)
    const bob = await office.listen('Bob', ['-c', '7', '--json'], { env })
    await office.say('Ann', 'second secret', ['-c', '7'], { env })
    await expect.poll(() => textsOf(bob.lines())).toEqual(['first secret', 'second secret'])
    expect(office.everythingIn(office.folder)).not.toMatch(/secret|hunter2/)

    rmSync(join(office.share, 'cb-share.json'))
    expect(await office.history(['-c', '7'], { env })).toEqual(bob.lines())
    for (const CBPASSWORD of [undefined, 'wrong']) {
      expect(await office.cb('Cy', ['history'], { env: { CBPASSWORD } })).toMatchObject({
        stdout: '',
        stderr: expect.stringMatching(/07 has scrambled lines/),
      })
    }
  })
})

test('who lists listeners until they stop, whatever the clocks say', async ({ office }) => {
  const bob = await office.listen('Bob', ['-c', '3'], { env: together(wrongClock(-5), INTERRUPTIBLE) })
  await office.say('Ann', 'a passing script is not on the air')
  const who = async () => (await office.cb('Cy', ['who', '--json'], { env: wrongClock(5) })).lines()
  expect(await who()).toEqual([
    { handle: 'Bob', sender: expect.stringMatching(/^[0-9a-f]{32}$/), channels: [3] },
  ])
  interrupt(bob)
  expect(await bob.ended).toEqual([0, null])
  expect(await who()).toEqual([])
})

test('config shows values, sources and warnings', async ({ office }) => {
  const site = office.write('CB_SITE.CFG', 'Channel 01=General\nSond=No')
  const extra = office.write('extra.cfg', 'Refresh=5')
  const [{ settings, warnings }] = (await office.cb('Ann', ['config', '--json', '-#77', 'extra.cfg'])).lines()
  expect(settings).toMatchObject({
    Handle: { value: 'Ann', source: 'CBHANDLE' },
    'Channel 01': { value: 'General', source: site },
    Refresh: { value: 5, source: extra },
    Registration: { value: '77', source: '-#' },
    Sound: { value: true, source: 'default' },
  })
  expect(warnings).toEqual([`${site}, line 2: "Sond" is not a keyword. Did you mean "Sound"?`])
  expect((await office.cb('Ann', ['config'])).stdout).toMatch(/^Sound=Yes +\(default\)$/m)
})

describe('page', () => {
  test('runs the command from its config file’s folder, and passes on its outcome', async ({ office }) => {
    office.write(
      'site/pager.cjs',
      'console.log("to", process.argv[2], "\\x1b[31mred"); process.exit(process.argv[2] === "bob" ? 0 : 1)',
    )
    office.write('site/page.cfg', `Page="${process.execPath}" pager.cjs \\N`)
    const page = (name) => office.cb('Ann', ['site/page.cfg', 'page', name])
    expect(await page('bob')).toMatchObject({ status: 0, stdout: 'to bob red\n', stderr: 'cb: Paged bob.\n' })
    // Windows refuses a name with brackets outright.
    const command = process.platform === 'win32' ? '$HOME;x' : '$(touch x)'
    expect(await page(command)).toMatchObject({ status: 1, stdout: `to ${command} red\n` })
    expect((await page('*')).status).toBe(2)
  })

  test('says what is missing', async ({ office }) => {
    expect(await office.cb('Ann', ['page', 'bob'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Page=.*\\N/),
    })
    office.write('CB_SITE.CFG', 'Page=no-such-pager \\N')
    expect(await office.cb('Ann', ['page', 'bob'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no-such-pager: there is no such program/),
    })
  })
})

test('help and version', async ({ office }) => {
  for (const flag of ['-h', '--help']) {
    expect(await office.cb('Ann', [flag])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/say[^]*listen[^]*CBDIRECTORY/),
    })
  }
  expect((await office.cb('Ann', ['say', '-h'])).stdout).toMatch(/--beep/)
  expect(await office.cb('Ann', ['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` })
})
