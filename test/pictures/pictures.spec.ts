// Takes the pictures of the docs. Run it with `npm run pictures`.
import { join } from 'node:path'
import { openDemo } from '../support/demo'
import { expect, test } from '../support/desktop'
import { ROOT } from '../support/office'

const MARGIN_PX = 24

const save = (app, name, clip) =>
  app.page.screenshot({ path: join(ROOT, 'docs/pictures', `${name}.png`), clip, animations: 'disabled' })

/** The part of the window that has all these things in it. */
async function around(...parts) {
  const boxes = await Promise.all(parts.map((part) => part.boundingBox()))
  const x = Math.min(...boxes.map((box) => box.x)) - MARGIN_PX
  const y = Math.min(...boxes.map((box) => box.y)) - MARGIN_PX
  const right = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN_PX
  const bottom = Math.max(...boxes.map((box) => box.y + box.height)) + MARGIN_PX
  return { x, y, width: right - x, height: bottom - y }
}

/** A time zone in which it is now afternoon, so that the lines have office hours on them. */
function afternoonZone() {
  const hoursBehind = ((new Date().getUTCHours() - 15 + 36) % 24) - 12
  return `Etc/GMT${hoursBehind < 0 ? '' : '+'}${hoursBehind}`
}

async function resize(app, width, height) {
  await app.resize(width, height)
  await expect.poll(() => app.page.evaluate(() => [innerWidth, innerHeight])).toEqual([width, height])
}

test('the welcome', async ({ open }) => {
  const app = await open('New', { env: { CBDIRECTORY: undefined, CBHANDLE: undefined } })
  await app.dialog.getByLabel('Your full name').fill('Alex Morgan')
  await app.dialog.getByLabel('Shared folder').fill(String.raw`\\server\office\chat`)
  await save(app, 'welcome', await around(app.dialog))
})

test('the demo office', async ({ office, open }) => {
  process.env.TZ = afternoonZone()
  const app = await openDemo(office, open, { TZ: process.env.TZ })
  await resize(app, 1280, 800)
  await app.page.mouse.move(640, 10)
  await expect(app.log.locator('.thumbnail')).toBeVisible()
  await expect(app.channel(2)).toHaveAccessibleName(/unread/)
  await save(app, 'window')

  await app.press('Control+Shift+Y')
  await expect(app.dialog).toContainText('delivery note')
  await expect(app.dialog).toContainText('big room')
  await save(app, 'for-you', await around(app.dialog))
  await app.press('Escape')

  const name = app.row('I have booked').locator('.handle').first()
  await name.click()
  await save(app, 'card', await around(app.row('I have booked').locator('.avatar'), app.dialog))
  await app.press('Escape')

  const line = app.row('I have booked').locator('.text').last()
  await line.click({ button: 'right', position: { x: 200, y: 12 } })
  await save(
    app,
    'right-click',
    await around(app.row('I have booked').locator('.avatar'), app.page.getByRole('menu')),
  )
  await app.press('Escape')
  await app.transmit.click()

  await resize(app, 360, 560)
  await save(app, 'narrow')
  await app.page.getByRole('button', { name: /^Channel list/ }).click()
  await save(app, 'narrow-list')
})
