import { expect, test } from '../support/desktop'
import { textsOf } from '../support/office'

async function paste(app, text) {
  await app.app.evaluate(({ clipboard }, value) => clipboard.writeText(value), text)
  await app.press('ControlOrMeta+v')
}

test('text stays text, exactly as typed', async ({ office, open }) => {
  const app = await open('Bandit')
  const text = '  <img src=x onerror=alert(1)> 2**3**4 &amp; -> :)\n\tsecond   line  '
  await app.say(text)
  await expect(app.row('second')).toHaveAttribute('data-state', 'sent')
  expect(await app.texts.innerText()).toBe(text)
  await expect(app.texts.locator('*')).toHaveCount(0)
  expect(textsOf(await office.history())).toEqual([text])
})

test('web and mail links open outside the app, and nothing else is a link', async ({ office, open }) => {
  // A stand-in for the system's opener, found first on PATH.
  test.skip(process.platform !== 'linux', 'It stands in for xdg-open.')
  office.write('bin/xdg-open', `#!/bin/sh\necho "$1" >> "${office.path('opened/log')}"\n`, 0o755)
  office.write('opened/log', '')
  const app = await open('Bandit', { env: { PATH: `${office.path('bin')}:${process.env.PATH}` } })
  await app.say(
    '(see https://example.com/a.(b)), ann@example.com, notes.md file:///etc/passwd javascript:alert(1) ftp://example.com',
  )
  await expect(app.log.getByRole('link')).toHaveText(['https://example.com/a.(b)', 'ann@example.com'])
  const url = app.page.url()
  await app.log.getByRole('link').first().click()
  await expect.poll(() => office.everythingIn(office.path('opened'))).toBe('https://example.com/a.(b)\n')
  expect(app.page.url()).toBe(url)
})

test('direction marks disturb neither the row nor the roster', async ({ office, open }) => {
  const app = await open('Bandit')
  await office.listen('Du\u202eck\u200b')
  await office.say('Snowman', '\u202etxet desrever', ['--beep'])
  await expect(app.present.locator('.handle')).toHaveText(['Bandit', 'Duck'])
  const row = app.row('desrever')
  const lefts = await Promise.all(
    ['.avatar', '.handle', 'time', '.marks'].map(async (part) => (await row.locator(part).boundingBox()).x),
  )
  expect(lefts).toEqual(lefts.toSorted((a, b) => a - b))
})

test('the Enter that ends a composition sends nothing', async ({ office, open }) => {
  const app = await open('Bandit')
  const input = await app.page.context().newCDPSession(app.page)
  await input.send('Input.imeSetComposition', { text: 'にほん', selectionStart: 3, selectionEnd: 3 })
  await input.send('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'Enter',
    code: 'Enter',
    windowsVirtualKeyCode: 229,
  })
  await input.send('Input.insertText', { text: 'にほん' })
  await app.page.keyboard.type('!\n')
  await expect.poll(async () => textsOf(await office.history())).toEqual(['にほん!'])
})

test('AltGr types its character and fires no shortcut', async ({ open }) => {
  const app = await open('Bandit')
  const input = await app.page.context().newCDPSession(app.page)
  const CTRL_ALT = 3
  for (const [key, code] of [
    ['{', 'Digit7'],
    ['@', 'KeyQ'],
    ['µ', 'KeyM'],
    ['ć', 'KeyC'],
  ]) {
    await input.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, code, modifiers: CTRL_ALT })
    await input.send('Input.dispatchKeyEvent', { type: 'char', text: key })
  }
  await expect(app.transmit).toHaveValue('{@µć')
  await expect(app.log).toHaveAccessibleName('Channel 01')
})

test('past the limit a paste or a line is refused by name, and the draft is kept', async ({
  office,
  open,
}) => {
  const app = await open('Bandit')
  const long = 'word word\n'.repeat(1100)
  await paste(app, long)
  await expect(app.transmit).toHaveValue(long)
  await paste(app, 'x'.repeat(1_000_000))
  await expect(app.page.getByRole('alert')).toContainText('up to 20,000 characters')
  await expect(app.transmit).toHaveValue(long)

  await paste(app, long)
  await expect(app.window).toContainText('22,000 / 20,000')
  await app.press('Enter')
  await expect(app.page.getByRole('alert')).toContainText('up to 20,000 characters; this one has 22,000')
  await expect(app.transmit).toHaveValue(long + long)

  await app.transmit.clear()
  await paste(app, long)
  await app.press('Enter')
  await expect.poll(async () => textsOf(await office.history())).toEqual([long])
})

test('a line that cannot be stored comes back to the draft', async ({ office, open }) => {
  const app = await open('Bandit')
  office.write(`${office.profile('Bandit')}/outbox`, 'in the way')
  await app.say('do not lose this')
  await expect(app.page.getByRole('alert')).toContainText('was not sent')
  await expect(app.transmit).toHaveValue('do not lose this')
})

test('typing lands in the transmit line, and a draft stays with its channel', async ({ open }) => {
  const app = await open('Bandit')
  await app.log.click()
  await app.page.keyboard.type('a')
  await app.roster.click()
  await app.page.keyboard.type(' b')
  await app.clickChannel(1)
  await app.page.keyboard.type('c')
  await app.clickChannel(2)
  await expect(app.transmit).toHaveValue('')
  await app.clickChannel(1)
  await expect(app.transmit).toHaveValue('a bc')
})

test('a dropped file or link opens nothing', async ({ office, open }) => {
  const app = await open('Bandit')
  const [url, file] = [app.page.url(), office.write('page.html', '<h1>Gone</h1>')]
  for (const target of [app.log, app.roster, app.status, app.transmit])
    await app.drop(target, { files: [file] })
  await app.drop(app.log, { items: [{ mimeType: 'text/uri-list', data: 'http://127.0.0.1:9/' }] })
  await app.drop(app.transmit, { items: [{ mimeType: 'text/plain', data: 'dropped words' }] })
  await expect(app.transmit).toHaveValue('dropped words')
  expect([app.page.url(), app.app.windows().length]).toEqual([url, 1])
})
