import { expect, test } from '../support/desktop'

test("the menus have the manual's items", async ({ open }) => {
  const app = await open('Bandit')
  const MANUAL = [
    [['Channel'], ['Disable', 'Enable', 'Scramble', 'Unscramble', 'Tune']],
    [['File'], ['DOS…', 'Transmit', 'Logfile', 'Quit']],
    [
      ['File', 'Transmit'],
      ['Manual…', 'Automatic…'],
    ],
    [
      ['File', 'Logfile'],
      ['Open…', 'Close', 'Annotate…'],
    ],
    [['Users'], ['Disable', 'Enable', 'Handle…', 'Page…']],
    [['Window'], ['Channel', 'Next', 'Kill', 'Split']],
  ]
  for (const [path, items] of MANUAL) {
    await app.menu(...path)
    const labels = await app.page.getByRole('menu').last().locator('.label').allTextContents()
    expect(labels).toEqual(expect.arrayContaining(items))
    await app.status.click()
    await expect(app.page.getByRole('menu')).toHaveCount(0)
  }
})

test('keys move through the menus, and Escape backs out one level at a time', async ({ open }) => {
  const app = await open('Bandit')
  // The window is made too short for all 19 channels, so that their menu has to scroll.
  await app.resize(800, 400)
  const summary = app.page.locator('#menu-summary')
  const steps = [
    ['Alt+m', 'Channel'],
    ['ArrowLeft', 'Help'],
    ['ArrowRight', 'Channel'],
    ['Enter', 'Tune'],
    ['ArrowRight', '01'],
    ['ArrowLeft', 'Tune'],
    ['ArrowUp', 'Enable'],
    ['ArrowUp', 'Disable'],
    ['Home', 'Tune'],
    ['ArrowDown', 'Find…'],
    ['ArrowUp', 'Tune'],
    ['Enter', '01'],
    ['ArrowDown', '02'],
    ['PageDown', '10'],
    ['PageDown', '18'],
    ['PageDown', '19'],
    ['PageUp', '11'],
    ['End', '19'],
  ]
  for (const [key, label] of steps) {
    await app.press(key)
    expect([key, await app.highlighted()]).toEqual([key, label])
  }
  await expect(app.menuItem('19')).toBeInViewport()
  await expect(app.menuItem('01')).not.toBeInViewport()

  await app.press('Escape')
  await expect(summary).toHaveText('Show another channel in this window')
  await app.press('F1')
  await expect(app.page.getByRole('status')).toContainText('It also enables the channel')
  await app.press('Escape')
  await expect(app.page.getByRole('status')).toBeHidden()
  await app.press('Escape')
  expect(await app.highlighted()).toBe('Channel')
  await expect(summary).toHaveText(/Choose channels/)
  await app.press('Escape')
  await expect(app.transmit).toBeFocused()
  await expect(app.transmit).toHaveValue('')
})

test('letters pick items, and lines keep arriving meanwhile', async ({ office, open }) => {
  office.write('CB_SITE.CFG', 'Channel 07=Payroll')
  const app = await open('Bandit')
  await app.onAir()
  await app.press('F2', 'c', 't')
  await office.say('Duck', 'not frozen')
  await expect(app.texts).toHaveText(['not frozen'])
  await app.press('1', '2', 'Enter')
  await expect(app.log).toHaveAccessibleName('Channel 12')
  await app.press('F2', 'c', 't', 'p', 'a', 'Enter')
  await expect(app.log).toHaveAccessibleName('Channel 07 Payroll')
})

test('F1 opens help for what has the focus, and the Help menu is its index', async ({ open }) => {
  const app = await open('Bandit')
  const help = app.page.getByRole('dialog', { name: 'Help' })
  const topic = help.getByRole('heading', { level: 3 })
  const expectTopic = async (title) => {
    await expect(topic).toHaveText(title)
    await app.press('Escape')
    await expect(help).toBeHidden()
  }
  await app.press('F1')
  await expectTopic('Transmitting')
  await app.log.click()
  await app.press('Alt+h')
  await expectTopic('Reading')
  await app.person('Bandit').getByRole('button').press('F1')
  await expectTopic('Users')
  await app.menu('Help', 'Windows')
  await expectTopic('Windows')

  await app.menu('Channel', 'Scramble', '01')
  await app.page.keyboard.type('half')
  await app.press('F1')
  await expectTopic('Scrambling')
  await app.page.keyboard.type(' typed')
  await expect(app.dialog.getByLabel('Password', { exact: true })).toHaveValue('half typed')
})

test('help can be searched', async ({ open }) => {
  const app = await open('Bandit')
  await app.press('F1')
  await app.page.keyboard.type('OVERWRITE logfile')
  await expect(app.dialog.getByRole('navigation').getByRole('button')).toHaveText([
    'Slash commands',
    'Files and commands',
  ])
  await expect(app.dialog.getByRole('term')).toHaveText(['/log [FILE]'])
  await app.dialog.getByRole('textbox').fill('alt-w')
  await expect(app.dialog.getByRole('article')).toContainText('Make the next window')
  await app.dialog.getByRole('textbox').fill('xylophone')
  await expect(app.dialog).toContainText('Nothing in the help')
})

test('an open menu leaves Alt-F4 to the system, and closes when another program comes up', async ({
  open,
}) => {
  const app = await open('Bandit')
  const isTaken = (key) =>
    app.page.evaluate((init) => !document.activeElement.dispatchEvent(new KeyboardEvent('keydown', init)), {
      key,
      altKey: true,
      bubbles: true,
      cancelable: true,
    })
  await app.menu('File')
  expect([await isTaken('F9'), await isTaken('F4')]).toEqual([true, false])
  await expect(app.page.getByRole('menu')).toHaveCount(1)
  // Playwright keeps a page focused, whatever its window does.
  await app.page.evaluate(() => dispatchEvent(new Event('blur')))
  await expect(app.page.getByRole('menu')).toHaveCount(0)
})

test('-o turns help off', async ({ open }) => {
  const app = await open('Bandit', { args: ['-o'] })
  await app.press('F1')
  await expect(app.window.getByRole('alert')).toContainText('Help is off')
  await app.menu('Help')
  await expect(app.menuItem('Getting started')).toBeDisabled()
  await expect(app.dialog).toHaveCount(0)
})

test('Copyright=Yes keeps the about screen up at start', async ({ office, open }) => {
  office.write('CB_SITE.CFG', 'Copyright=Yes')
  const app = await open('Bandit')
  await expect(app.dialog).toContainText(/About CB Radio.*MIT/)
  await app.press('Enter')
  await expect(app.transmit).toBeFocused()
})
