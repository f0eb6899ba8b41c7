import { existsSync, readFileSync } from 'node:fs'
import { EOL } from 'node:os'
import iconv from 'iconv-lite'
import { expect, test } from '../support/desktop'
import { numbered, textsOf } from '../support/office'
import { isRunning } from '../support/processes'

const STAMP = /\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/g
const logIn = (path) => readFileSync(path, 'utf8').replace(STAMP, 'TIME').split(EOL)

test('Manual puts each line up for editing, and then gives the draft back', async ({ office, open }) => {
  office.write('notes.txt', Buffer.from('\ufeffone\r\n\r\ntwo\r\nthree\r\n', 'utf16le'))
  const app = await open('Bandit')
  await app.page.keyboard.type('my draft')
  await app.menu('File', 'Transmit', 'Manual…')
  await app.finish('notes.txt')
  await expect(app.transmit).toHaveValue('one')
  await app.page.keyboard.type(', edited\n')
  await expect(app.window).toContainText('notes.txt, line 2 of 3')
  await app.say('')
  await expect(app.transmit).toHaveValue('three')
  await app.press('Enter')
  await expect(app.transmit).toHaveValue('my draft')
  await expect(app.log).toContainText(/Transmitted .notes.txt.: 2 lines/)
  await expect.poll(async () => textsOf(await office.history())).toEqual(['one, edited', 'three'])
})

test('a file that began scrambled does not go on in the clear', async ({ office, open }) => {
  office.write('notes.txt', 'one\ntwo')
  const app = await open('Bandit')
  await app.scramble('01', 'secret')
  await app.menu('File', 'Transmit', 'Manual…')
  await app.finish('notes.txt')
  await app.press('Enter')
  await expect(app.row('one')).toHaveAttribute('data-state', 'sent')
  await app.menu('Channel', 'Unscramble', '01')
  await expect(app.log).toContainText('not scrambled now')
  await app.press('Enter')
  await expect(app.log).toContainText(/Stopped .notes.txt. at line 2/)
  expect(await office.history()).toEqual([])
})

test('Automatic sends a DOS file whole, to the channel where it was started', async ({ office, open }) => {
  const box = ['╔══════╦═══╗', '║ Café ║ ½ ║', '╚══════╩═══╝', ...numbered(20)]
  office.write('BOX.TXT', iconv.encode(`${box.join('\r\n')}\r\n\x1a`, 'cp437'))
  const app = await open('Bandit')
  await app.menu('File', 'Transmit', 'Automatic…')
  await app.finish('BOX.TXT')
  await app.press('Alt+c')
  await expect.poll(async () => textsOf(await office.history(['-c', '1']))).toEqual(box)
  expect(await office.history(['-c', '2'])).toEqual([])
})

test('Automatic shows progress, and Stop stops it', async ({ office, open }) => {
  office.write('long.txt', numbered(5000).join('\n'))
  const app = await open('Bandit')
  await app.menu('File', 'Transmit', 'Automatic…')
  await app.finish('long.txt')
  await expect.poll(() => app.window.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(2)
  await app.window.getByRole('button', { name: 'Stop' }).click()
  await expect(app.log).toContainText(/Stopped .long.txt. at line \d+ of 5,000/)
  await app.say('the end')
  await expect(app.row('the end')).toHaveAttribute('data-state', 'sent')
  const texts = textsOf(await office.history())
  expect(texts).toEqual([...numbered(texts.length - 1), 'the end'])
})

test('a binary, oversized or missing file is refused with the reason', async ({ office, open }) => {
  const app = await open('Bandit')
  await app.page.screenshot({ path: office.path('picture.png') })
  office.write('huge.txt', 'line\n'.repeat(300_000))
  await app.menu('File', 'Transmit', 'Automatic…')
  for (const [name, reason] of [
    ['picture.png', 'binary'],
    ['huge.txt', 'up to 1 MB'],
    ['nothing.txt', 'does not exist'],
  ]) {
    await app.answer(name)
    await expect(app.dialog.getByRole('alert')).toContainText(reason)
  }
  expect(await office.history()).toEqual([])
})

test('a logfile gets lines as they arrive, and notes, until it is closed', async ({ office, open }) => {
  const path = office.path('talk.log')
  office.write('CB_USER.CFG', `Logfile=${path}`)
  await office.say('Duck', 'before')
  const app = await open('Bandit')
  await app.onAir()
  await app.menu('File', 'Logfile', 'Open…')
  await expect(app.dialog.getByRole('textbox')).toHaveValue(path)
  await app.press('Enter')
  await expect(app.status).toContainText('log: talk.log')

  await office.cb('Duck', ['say', '-c', '2', 'two\nlines \x1b[2J'])
  await expect.poll(() => logIn(path)).toHaveLength(3)
  await app.say('mine')
  await expect.poll(() => logIn(path)).toHaveLength(4)
  await app.menu('File', 'Logfile', 'Annotate…')
  await app.finish('decision made')
  await app.menu('File', 'Logfile', 'Close')
  await expect(app.status).not.toContainText('log:')
  await office.say('Duck', 'after')
  await expect(app.row('after')).toBeVisible()
  expect(logIn(path)).toEqual([
    'TIME  02  Duck: two',
    expect.stringMatching(/^ +lines \^\[\[2J$/),
    'TIME  01  Bandit: mine',
    'TIME  --  decision made',
    '',
  ])
})

test('an existing logfile is appended to or overwritten, and is whole after a crash or a quit', async ({
  office,
  open,
}) => {
  const path = office.write('talk.log', 'no line end')
  const record = async (mode, text) => {
    const app = await open('Bandit')
    await app.menu('File', 'Logfile', 'Open…')
    await app.answer('talk.log')
    await app.dialog.getByRole('button', { name: mode }).click()
    await expect(app.status).toContainText('log: talk.log')
    await app.say(text)
    await expect(app.row(text)).toBeVisible()
    return app
  }
  const crashing = await record('Append', 'first')
  await expect.poll(() => logIn(path)).toHaveLength(3)
  await crashing.kill()
  expect(logIn(path)).toEqual(['no line end', 'TIME  01  Bandit: first', ''])
  await (await record('Overwrite', 'second')).quit()
  expect(logIn(path)).toEqual(['TIME  01  Bandit: second', ''])
})

test('a logfile that cannot be opened or written is reported', async ({ open }) => {
  test.skip(!existsSync('/dev/full'), 'It needs a device that is always full.')
  const app = await open('Bandit')
  await app.menu('File', 'Logfile', 'Open…')
  await app.answer('no/such/folder.log')
  await expect(app.dialog.getByRole('alert')).toContainText('its folder does not exist')
  await app.answer('/dev/full')
  await app.dialog.getByRole('button', { name: 'Append' }).click()
  await expect(app.status).toContainText('log: full')
  await app.say('hello')
  await expect(app.log).toContainText('Cannot write to the logfile /dev/full: the disk is full')
  await expect(app.status).not.toContainText('log:')
})

test.describe('DOS', () => {
  test.skip(process.platform !== 'linux', 'The commands are for a Linux shell.')

  test('runs a command and shows its output, to me alone', async ({ office, open }) => {
    const app = await open('Bandit')
    await app.press('F2', 'f', 'd')
    await app.answer('echo $((6 * 7)) | tr 4 9; echo "<b>oops</b>" >&2; exit 3')
    await expect(app.dialog.getByRole('status')).toHaveText('The command ended with status 3.')
    await expect(app.dialog.getByRole('region')).toContainText(/92\s+<b>oops<\/b>$/)
    await app.press('Enter')
    await expect(app.transmit).toBeFocused()
    expect(await office.history()).toEqual([])
  })

  test('Stop ends a command and its children', async ({ office, open }) => {
    const app = await open('Bandit')
    await app.menu('File', 'DOS…')
    await app.answer('echo begun; sleep 60 & echo $! > pid.tmp; mv pid.tmp pid; wait')
    await expect.poll(() => existsSync(office.path('pid'))).toBe(true)
    await app.dialog.getByRole('button', { name: 'Stop' }).click()
    await expect(app.dialog).toContainText(/\nbegun.*was stopped/s)
    const id = Number(readFileSync(office.path('pid'), 'utf8'))
    await expect.poll(() => isRunning(id)).toBe(false)
  })

  test('opens a terminal when left empty', async ({ office, open }) => {
    const TERMINAL = office.write('terminal', '#!/bin/sh\ntouch opened\n', 0o755)
    const app = await open('Bandit', { env: { TERMINAL } })
    await app.menu('File', 'DOS…')
    await app.finish('')
    await expect.poll(() => existsSync(office.path('opened'))).toBe(true)
  })
})
