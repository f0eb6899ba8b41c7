import { openDemo } from '../support/demo'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'

test('times follow the system, unless the setting says otherwise', async ({ office, open }) => {
  test.skip(...lacking('linux'))
  await office.say('Duck', 'hello')
  const app = await open('Bandit', { env: { LC_ALL: 'de_DE.UTF-8' } })
  const time = app.row('hello').locator('time')
  await expect(time).toHaveText(/^\d\d:\d\d$/)
  await app.press('Control+,')
  await app.dialog.getByLabel('Clock').selectOption('12')
  await app.dialog.getByLabel('Compact').check()
  await app.dialog.getByRole('button', { name: 'Save' }).click()
  await expect(time).toHaveText(/^\d\d?:\d\d\s[AP]M$/)
  await expect(app.log.locator('.avatar')).toHaveCount(0)
})

test('joins and leaves are hidden until the user asks for them', async ({ office, open }) => {
  const app = await open('Bandit')
  await app.onAir()
  await office.listen('Duck', ['-c', '1'])
  await expect(app.present).toHaveCount(2)
  await app.press('Control+,')
  await app.dialog.getByLabel('joins').check()
  await app.dialog.getByRole('button', { name: 'Save' }).click()
  await expect(app.dialog).toBeHidden()
  await office.listen('Frog', ['-c', '1'])
  await expect(app.log.locator('.note .text')).toHaveText([/Frog.? joined/])
})

test('sending in the clear where others talk scrambled asks first, once', async ({ office, open }) => {
  await office.say('Duck', 'secret', [], { env: { CBPASSWORD: 'x' } })
  const app = await open('Bandit')
  await expect(app.window.locator('.window-title')).toContainText('not scrambled')
  for (const text of ['/me waves', '/topic Salaries', 'my salary']) {
    await app.say(text)
    await expect(app.dialog).toContainText('Send without scrambling?')
    await app.press('Enter')
    await expect(app.transmit).toHaveValue(text)
  }
  await app.press('Enter')
  await app.dialog.getByRole('button', { name: 'Enter password…' }).click()
  await expect(app.dialog).toContainText('mistyped')
  await app.press('Escape')
  await expect(app.window.getByRole('alert')).toBeHidden()
  await app.press('Enter')
  await app.dialog.getByRole('button', { name: 'Send not scrambled' }).click()
  await expect(app.transmit).toHaveValue('')
  await app.say('and more')
  await expect(app.log.locator('[data-state=sent] .text')).toHaveText(['my salary', 'and more'])
  await app.scramble('01', 'x')
  await expect(app.window.locator('.window-title .tag')).toHaveText(['scrambled'])
  await expect(app.row('my salary')).toContainText('not scrambled')
})

/** Gives the controls and texts that are cut off at the side of the window, or of their own box. */
const clipped = ({ page }) =>
  page.evaluate(() =>
    [
      ...document.querySelectorAll(
        'button, input, select, textarea, [role^=menuitem], .text, .tag, h2, dialog, article, .options',
      ),
    ]
      .filter((element) => {
        const { left, right, width } = element.getBoundingClientRect()
        const overflows =
          element.matches('dialog, article, .options, dialog nav button') &&
          element.scrollWidth > element.clientWidth + 1
        return width > 1 && (left < -0.5 || right > innerWidth + 0.5 || overflows)
      })
      .map((element) => element.ariaLabel ?? element.textContent),
  )

test('in a narrow window the side panels fold away, come back on a button, and nothing is clipped', async ({
  office,
  open,
}) => {
  const app = await openDemo(office, open)
  const list = app.page.getByRole('navigation')
  await app.page.getByRole('button', { name: 'People', exact: true }).click()
  await expect(app.roster).toBeHidden()
  await app.resize(360, 600)
  await expect(list).toBeHidden()
  await app.page.getByRole('button', { name: 'Channel list, with unread lines' }).click()
  await app.channel(2).click()
  await expect(list).toBeHidden()
  await expect(app.transmit).toBeFocused()
  await app.press('Alt+p')
  await expect(app.roster.getByRole('searchbox')).toBeFocused()
  await app.press('Escape')
  await expect(app.roster).toBeHidden()
  await expect(app.transmit).toBeFocused()
  await app.command('/join 1')

  for (const [theme, width, zoom] of [
    ['Light', 360, 100],
    ['1990', 360, 100],
    ['1990', 800, 200],
    ['Dark', 360, 200],
  ]) {
    await app.resize(width, 500)
    await app.page.evaluate((texts) => window.cb.request('setPreferences', texts), {
      Theme: theme,
      TextSize: `${zoom}`,
    })
    await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe((100 * width) / zoom)
    await expect(app.window.getByRole('button', { name: 'Send' })).toBeInViewport({ ratio: 1 })
    for (const keys of [
      [],
      ['Alt+l'],
      ['Alt+p'],
      ['F2', 'w'],
      ['Control+,'],
      ['Control+f'],
      ['F1'],
      ['F2', 'u', 'm'],
    ]) {
      await app.press(...keys)
      if (/Control|F1/.test(keys[0])) await expect(app.dialog).toBeVisible()
      await expect.poll(() => clipped(app), `${theme} ${width} ${zoom}% ${keys}`).toEqual([])
      await app.press('Escape', 'Escape')
    }
  }
})
