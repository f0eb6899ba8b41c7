import { expect, test } from '../support/desktop'
import { numbered, textsOf } from '../support/office'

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

test('marks and pasted cells are shown, and Copy gives back what was typed', async ({ office, open }) => {
  await office.say('Bob', numbered(150))
  const app = await open('Ann')
  const [marked, cells] = ['a **bold** `word` here', '\tQ1\tQ2\nA long first cell\t\t"two\nrows"\n']
  await app.command(marked)
  await paste(app, cells)
  await expect(app.transmit).toHaveValue(cells)
  await app.press('Enter')
  await expect(app.log.locator('.text strong')).toHaveText('bold')
  await expect(app.log.getByRole('columnheader')).toHaveText(['', 'Q1', 'Q2'])
  await expect(app.log.getByRole('cell')).toHaveText(['A long first cell', '', 'two rows'])
  await expect(app.row('Q1')).toHaveAttribute('data-state', 'sent')

  const copied = async () =>
    (await app.app.evaluate(({ clipboard }) => clipboard.readText()))
      .replaceAll('\r', '')
      .replace(/^\[[^\]]*\d:\d\d[^\]]*\]/gm, '[time]')
  const words = (text) => app.row(text).locator('.text')
  await words('bold').click({ clickCount: 3 })
  await app.press('ControlOrMeta+c')
  await expect.poll(copied).toBe(marked)
  await app.log.locator('.text code').dblclick()
  await app.rightClick(app.log.locator('.text code'), 'Copy')
  await expect.poll(copied).toMatch(/^(word|`word` )$/)

  const transcriptFrom = (first) =>
    [
      ...numbered(150)
        .slice(first - 1)
        .map((text) => `[time] Bob: ${text}`),
      `[time] Ann: ${marked}`,
    ].join('\n')
  const START = { position: { x: 1, y: 8 } }
  await words('line 149').click(START)
  await words('bold').click({ modifiers: ['Shift'] })
  await app.rightClick(words('line 150'), 'Copy')
  await expect.poll(copied).toBe(transcriptFrom(149))

  // The 1990 theme has the compact layout.
  await app.command('/theme 1990')
  await expect(app.log).toHaveAttribute('data-layout', 'compact')
  // A click inside a selection only clears it, so the new one starts with a double click.
  await app.log.locator('.text strong').dblclick()
  await app.log.hover()
  await expect(async () => {
    await app.page.mouse.wheel(0, -5000)
    await expect(words(/line 2$/)).toBeInViewport({ timeout: 500 })
  }).toPass()
  await expect(app.row('line 100')).toHaveCount(0)
  await words(/line 2$/).click({ ...START, modifiers: ['Shift'] })
  await app.press('ControlOrMeta+c')
  await expect.poll(copied).toBe(transcriptFrom(2))
  await app.press('ControlOrMeta+a', 'ControlOrMeta+c')
  await expect.poll(copied).toBe(`${transcriptFrom(1)}\n[time] Ann: ${cells}`)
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
