import { expect, test } from '../support/desktop'
import { numbered } from '../support/office'

const namesOf = (app) => app.logs.evaluateAll((logs) => logs.map((log) => log.ariaLabel))
const boxesOf = (app) =>
  app.page
    .locator('.window')
    .evaluateAll((windows) => windows.map((each) => each.getBoundingClientRect().toJSON()))

test('each window has its own channel, draft and scroll position', async ({ office, open }) => {
  await office.say('Duck', numbered(100))
  const app = await open('Bandit')
  await expect(app.row('line 100')).toBeVisible()
  await app.press('Control+PageUp')
  await app.page.keyboard.type('upper')
  await app.press('F2', 'w', 's')

  await expect(app.logs).toHaveCount(2)
  await expect(app.logs.nth(0).getByText('line 1', { exact: true })).toBeInViewport()
  await expect(app.logs.nth(1).getByText('line 100')).toBeInViewport()
  await app.press('Alt+c')
  await app.page.keyboard.type('lower')
  expect(await namesOf(app)).toEqual(['Channel 01', 'Channel 02'])
  await expect
    .poll(async () => (await office.cb('Duck', ['who', '--json'])).lines())
    .toMatchObject([{ channels: [1, 2] }])

  await app.press('Alt+w')
  await expect(app.transmit).toHaveValue('upper')
  await app.press('Enter')
  await app.menu('Window', 'Next')
  await app.press('Enter')
  await expect
    .poll(() => office.history(['--last', '2']))
    .toMatchObject([
      { text: 'upper', channel: 1 },
      { text: 'lower', channel: 2 },
    ])
  await app.logs.nth(0).click()
  await expect(app.log).toHaveAccessibleName('Channel 01')
})

test('Kill gives the room and the draft to the neighbor, and spares the last window', async ({ open }) => {
  const app = await open('Bandit')
  const [whole] = await boxesOf(app)
  await app.menu('Window', 'Split side by side')
  await app.page.keyboard.type('keep me')
  await app.menu('Window', 'Kill')
  await expect.poll(() => boxesOf(app)).toEqual([whole])
  await expect(app.transmit).toHaveValue('keep me')
  await expect(app.transmit).toBeFocused()
  await app.press('F2', 'w', 'k')
  await expect(app.window.getByRole('alert')).toHaveText('There is only one window.')
})

test('a split is refused when there is no room', async ({ open }) => {
  const app = await open('Bandit')
  await app.resize(800, 500)
  await expect.poll(() => app.page.evaluate(() => innerHeight)).toBe(500)
  await app.press('F2', 'w', 's', 'F2', 'w', 's')
  await expect(app.window.getByRole('alert')).toContainText('too short to split')
  await app.press('F2', 'w', 'b', 'F2', 'w', 'b')
  await expect(app.window.getByRole('alert')).toContainText('too narrow to split')
  await expect(app.logs).toHaveCount(3)
  await app.menu('Channel', 'Disable', '01')
  await app.resize(480, 320)
  await expect.poll(() => app.page.evaluate(() => innerHeight)).toBe(320)
  for (const box of await app.page.getByRole('textbox').all()) await expect(box).toBeInViewport({ ratio: 1 })
})

test('what changes only in color is repainted', async ({ open }) => {
  const app = await open('Bandit')
  await app.onAir()
  const expectRepaint = async (part, ...keys) => {
    const picture = async () => (await part.screenshot()).toString('base64')
    const before = await picture()
    await app.press(...keys)
    await expect.poll(async () => (await picture()) === before).toBe(false)
  }
  await expectRepaint(app.window.locator('.display'), 'Alt+c')
  await expectRepaint(app.window.getByRole('button', { name: 'Send' }), 'x')
  await expectRepaint(app.page.locator('.display').first(), 'F2', 'w', 's')
  await expectRepaint(app.page.locator('.window-title h2').first(), 'Alt+w')
})

test('windows resize by dragging and by keys, and the layout survives a restart', async ({ open }) => {
  let app = await open('Bandit')
  await app.menu('Window', 'Split')
  await app.clickChannel(5)
  await app.menu('Window', 'Split side by side')
  await app.clickChannel(9)
  const [top, left, right] = await boxesOf(app)
  expect([left.top > top.top, left.top === right.top, right.left > left.left]).toEqual([true, true, true])

  await app.page.mouse.move(top.left + 100, top.bottom + 1)
  await app.page.mouse.down()
  await app.page.mouse.move(top.left + 100, top.bottom - 99, { steps: 4 })
  await app.page.mouse.up()
  await expect.poll(async () => (await boxesOf(app))[0].height).toBeCloseTo(top.height - 100, -1)
  await app.page.getByRole('separator').last().press('ArrowRight')
  await expect.poll(async () => (await boxesOf(app))[1].width).toBeGreaterThan(left.width + 10)

  const rounded = async () => (await boxesOf(app)).map(({ width, height }) => [width, height].map(Math.round))
  const before = await rounded()
  await app.quit()
  app = await open('Bandit')
  expect(await namesOf(app)).toEqual(['Channel 01', 'Channel 05', 'Channel 09'])
  await expect.poll(rounded).toEqual(before)
  await expect(app.log).toHaveAccessibleName('Channel 09')
})

test('while there is no room for a split, the current window has it all', async ({ open }) => {
  const app = await open('Bandit')
  await app.press('F2', 'w', 'b')
  await expect(app.logs).toHaveCount(2)
  await app.transmit.fill('a draft')
  await app.resize(360, 600)
  await expect(app.logs).toHaveCount(1)
  await expect(app.transmit).toHaveValue('a draft')
  expect((await app.window.boundingBox()).width).toBe(360)
  await app.resize(1100, 700)
  await expect(app.logs).toHaveCount(2)
})
