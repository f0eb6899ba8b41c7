// The app behind a slow link, and with its share away.
import { randomBytes } from 'node:crypto'
import { renameSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { DAY_MS } from '../../shared/common/text/dates'
import { expect, test } from '../support/desktop'
import { numbered } from '../support/office'
import { slowLink } from '../support/slow-link/link'
import { writerFor } from '../support/writer'

const ONE_PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)

const daysAgo = (days) => Date.now() - days * DAY_MS

test('with the share away the app opens, shows and searches what it has read, and says so', async ({
  office,
  open,
}) => {
  const writer = writerFor(office, 'Duck')
  for (const [at, text] of numbered(200).entries())
    writer.say(text, { time: daysAgo(20 - Math.floor(at / 10)) })
  const before = await open('Bandit')
  await before.command('/find "line 1"')
  await expect(before.dialog).toContainText('111 lines.')
  await before.press('Escape')
  await office.say('Snowman', 'heard live')
  await expect(before.row('heard live')).toBeVisible()
  // A line counts as read up to two frames after it is shown, and would rightly stay unread if the app quit sooner.
  for (let frame = 0; frame < 3; frame++) await before.page.evaluate(() => new Promise(requestAnimationFrame))
  await before.quit()
  await office.say('Snowman', 'said meanwhile')

  renameSync(office.share, office.path('away'))
  const app = await open('Bandit')
  await expect(app.texts.last()).toHaveText('heard live')
  await expect(app.log.locator('.gap').last()).toContainText('may be incomplete')
  // This scrolls as a screen reader does, with no mouse or key event. The log must stay there when the share is back.
  await expect(async () => {
    await app.log.evaluate((log) => log.scrollTo(0, 0))
    await expect(app.texts.first()).toHaveText('line 1', { timeout: 500 })
  }).toPass()
  await app.command('/find "line 20"')
  await expect(app.dialog.getByRole('listbox').getByRole('option')).toHaveText([/line 200/, /line 20$/])
  await expect(app.dialog).toContainText('may be incomplete')

  renameSync(office.path('away'), office.share)
  await expect(app.dialog).not.toContainText('may be incomplete')
  await app.press('Escape')
  await expect(app.page.getByRole('button', { name: '1 new' })).toBeVisible()
  await expect(app.log.locator('.gap')).toHaveCount(0)
  await expect(app.texts.first()).toHaveText('line 1')
  await expect(async () => {
    await app.log.evaluate((log) => log.scrollTo(0, log.scrollHeight))
    await expect(app.texts.last()).toHaveText('said meanwhile', { timeout: 500 })
  }).toPass()
  await expect(app.log.locator('.gap')).toHaveCount(0)
})

// With long history, the missed lines are counted before the log has loaded them. With none, both happen at once.
for (const days of [0, 40])
  test(`when the share is back, a channel with ${days} days of history goes to its first unread line`, async ({
    office,
    open,
  }) => {
    const writer = writerFor(office, 'Duck')
    for (const [at, text] of numbered(days, 'old').entries()) writer.say(text, { time: daysAgo(days - at) })
    const before = await open('Bandit')
    await before.onAir()
    await office.say('Snowman', 'heard live')
    await expect(before.texts.last()).toHaveText('heard live')
    await before.quit()
    await office.say('Snowman', [...numbered(90), 'Bandit: are you there?'])

    renameSync(office.share, office.path('away'))
    const app = await open('Bandit')
    await expect(app.log.locator('.gap').last()).toContainText('may be incomplete')
    renameSync(office.path('away'), office.share)
    await expect(app.window.getByRole('button', { name: /^\d+ new$/ })).toBeVisible()
    await expect(app.log.getByText('line 1', { exact: true })).toBeInViewport()
  })

test('a channel is shown from the copy before the share answers, and then as the share has it', async ({
  office,
  open,
}) => {
  const writer = writerFor(office, 'Duck')
  writer.say('removed since', { time: daysAgo(9) })
  writer.say('still there', { time: daysAgo(8) })
  const before = await open('Bandit')
  await expect(before.texts).toHaveCount(2)
  await before.quit()
  rmSync(dirname(writer.fileFor(daysAgo(9))), { recursive: true })
  writer.say('new', { time: daysAgo(1) })

  const link = slowLink(office)
  link.cut()
  const app = await open('Bandit', { env: link.env })
  await expect(app.texts).toHaveText(['removed since', 'still there'])
  link.restore()
  await expect(app.texts).toHaveText(['still there', 'new'])
})

test('six large pictures come at 2 Mbit/s while lines go on, and the app stays online', async ({
  office,
  open,
}) => {
  test.slow()
  // A PNG may have anything after its end.
  const picture = () => Buffer.concat([ONE_PIXEL, randomBytes(1_000_000)])
  for (const name of numbered(6, 'picture'))
    await office.cb('Duck', ['say', '--file', office.write(`${name}.png`, picture())])
  const app = await open('Bandit', { env: slowLink(office, { latencyMs: 50, kbitPerSecond: 2000 }).env })
  await expect(app.log.locator('.attachment').last()).toContainText('picture 6')
  await app.say('meanwhile')
  await expect.poll(async () => (await office.history()).at(-1).text).toBe('meanwhile')
  expect(await app.log.locator('.thumbnail').count()).toBeLessThan(6)
  await expect(app.log.locator('.thumbnail')).toHaveCount(6, { timeout: 90_000 })
  expect(office.everythingIn(office.profile('Bandit'), /\.log$/)).not.toMatch(/offline|does not answer/)
})
