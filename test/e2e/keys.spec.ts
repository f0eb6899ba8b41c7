import { expect, test } from '../support/desktop'
import { LINE_END, LINE_START, WORD_BACK } from '../support/keys'
import { lacking } from '../support/needs'
import { numbered } from '../support/office'

test('Alt-A and the buttons give one line a beep or a color', async ({ office, open }) => {
  const app = await open('Bandit')
  await app.page.keyboard.type('bo')
  await app.press('Alt+a', 'b', 'Alt+a', 'c', 'Alt+a', 'Escape')
  await expect(app.window.getByRole('button', { pressed: true })).toHaveText(['Beep', 'Color'])
  await app.page.keyboard.type('th\nplain\n')
  await app.window.getByRole('button', { name: 'Beep or color' }).click()
  await app.menu('Color')
  await app.page.keyboard.type('colored\n')
  await expect
    .poll(() => office.history())
    .toMatchObject([
      { text: 'both', beep: true, color: true },
      { text: 'plain', beep: false, color: false },
      { text: 'colored', beep: false, color: true },
    ])
  const [both, plain, colored] = await app.texts.evaluateAll((texts) =>
    texts.map((text) => getComputedStyle(text).color),
  )
  expect([both === colored, plain === colored]).toEqual([true, false])
})

test('the editing keys work as in the manual', async ({ open }) => {
  const app = await open('Bandit')
  const steps = [
    [['a', 'b', 'Tab', 'c', 'Tab'], 'ab      c       '],
    [['Shift+Tab'], 'ab      '],
    [['x', 'y', 'z', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab'], ''],
    [[...'abcdef', LINE_START, 'ArrowRight', 'Delete', LINE_END, 'ArrowLeft', 'Backspace'], 'acdf'],
    [[LINE_START, 'ArrowRight', 'Control+End'], 'a'],
    [['ControlOrMeta+z'], 'acdf'],
    [[LINE_START, 'Insert', 'X', 'Y'], 'XYdf'],
    [[...'123'], 'XY123'],
    [['Insert', LINE_START, '>'], '>XY123'],
    [[LINE_END, 'Shift+Enter', 'a', 'Tab', 'b'], '>XY123\na       b'],
    [['ArrowUp', LINE_START, 'Control+End'], '\na       b'],
  ]
  for (const [keys, text] of steps) {
    await app.press(...keys)
    await expect(app.transmit).toHaveValue(text)
  }
  await expect(app.status).not.toContainText('overwrites')
  await app.press('Insert')
  await expect(app.status).toContainText('typing overwrites')
})

test('F6 takes the focus out of the transmit line, and Escape brings it back', async ({ open }) => {
  const app = await open('Bandit')
  await app.onAir()
  await app.press('F6')
  await expect(app.roster.getByRole('searchbox')).toBeFocused()
  await app.press('Escape', 'Shift+F6')
  await expect(app.log).toBeFocused()
  await app.press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Enter', 'End', 'Enter')
  await expect(app.log).toHaveAccessibleName('Channel 19')
  await expect(app.transmit).toBeFocused()
})

test('the log scrolls by lines, screens and all the way, from the transmit line', async ({
  office,
  open,
}) => {
  await office.say('Duck', numbered(120))
  const app = await open('Bandit')
  await expect(app.row('line 120')).toBeInViewport()
  const { clientHeight } = await app.log.evaluate((log) => ({ clientHeight: log.clientHeight }))
  const fromEnd = () =>
    app.log.evaluate((log) => Math.round(log.scrollHeight - log.clientHeight - log.scrollTop))
  const page = clientHeight - 26
  for (const [key, distance] of [
    ['ArrowUp', 26],
    ['ArrowUp', 52],
    ['ArrowDown', 26],
    ['PageUp', 26 + page],
    ['PageDown', 26],
  ]) {
    await app.press(key)
    await expect.poll(fromEnd).toBe(distance)
  }
  await app.press('Control+PageUp')
  await expect(app.log.getByText('line 1', { exact: true })).toBeInViewport()
  await app.press('Control+PageDown')
  await expect.poll(fromEnd).toBe(0)

  await app.press('a', 'Shift+Enter', 'b', 'ArrowUp', 'c')
  await expect(app.transmit).toHaveValue('ac\nb')
  await expect.poll(fromEnd).toBe(0)
})

test('with wrapping off the log pans by 8 columns, and 16 hide the handles', async ({ office, open }) => {
  await office.say('Sixteen letters!', 'word '.repeat(80))
  let app = await open('Bandit')
  const box = (part) => app.log.locator(`.speech ${part}`).boundingBox()
  expect((await box('.text')).height).toBeGreaterThan(40)
  await app.page.keyboard.type('one two')
  await app.page.keyboard.press(WORD_BACK)
  await app.press('>')
  await expect(app.transmit).toHaveValue('one >two')

  await app.menu('Window', 'Wrap lines')
  await expect.poll(async () => (await box('.text')).height).toBe(20)
  await app.quit()
  app = await open('Bandit')
  const { x: edge } = await box('.said')
  const { width } = await box('.handle')
  for (const [key, columns] of [
    ['ArrowLeft', 0],
    ['ArrowRight', 8],
    ['ArrowRight', 16],
    ['ArrowLeft', 8],
    ['ArrowRight', 16],
  ]) {
    await app.press(`Control+${key}`)
    await expect.poll(async () => (await box('.handle')).x).toBeCloseTo(edge - (columns * width) / 16, 0)
  }
  expect((await box('.text')).x).toBeGreaterThan(edge)
})

test('shortcuts work on other keyboard layouts, and AltGr fires none', async ({ open }) => {
  test.skip(...lacking('linux'))
  const app = await open('Bandit')
  const input = await app.page.context().newCDPSession(app.page)
  const [ALT, CTRL] = [1, 2]
  async function press(modifiers, key, code) {
    await input.send('Input.dispatchKeyEvent', { type: 'keyDown', modifiers, key, code })
    await input.send('Input.dispatchKeyEvent', { type: 'keyUp', modifiers, key, code })
  }
  const zoom = () => app.page.evaluate(() => devicePixelRatio)

  await press(CTRL, 'б', 'Comma')
  await expect(app.dialog).toContainText('Settings')
  await app.press('Escape')
  await press(CTRL, '-', 'Digit6')
  await expect.poll(zoom).toBeLessThan(1)
  await press(CTRL, 'à', 'Digit0')
  await expect.poll(zoom).toBe(1)
  // Dvorak has an apostrophe where Greek has the semicolon that stands for Q.
  await press(CTRL, "'", 'KeyQ')
  await press(CTRL | ALT, ';', 'KeyQ')
  await app.command('still here')
  expect(await app.quitBy(() => press(CTRL, ';', 'KeyQ'))).toEqual([0, null])
})
