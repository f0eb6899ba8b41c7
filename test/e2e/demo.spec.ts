import { startDemoOffice } from '../../demo/office'
import { expect, test } from '../support/desktop'
import { textsOf } from '../support/office'

test('the demo office has people, history and unread lines, and a colleague answers', async ({
  office,
  open,
}) => {
  const demo = await startDemoOffice(office.folder)
  office.cleanUps.push(demo.close)
  const app = await open('Alex', { env: demo.env })
  const request = (...call) =>
    app.page.evaluate(async (call) => (await window.cb.request(...call)).value, call)
  await expect(app.row('Both, good buddy')).toBeVisible()
  await expect(app.row('I have booked the big room')).toBeVisible()
  await expect(app.log.getByRole('img', { name: 'Orders by month.png' })).toHaveJSProperty(
    'naturalWidth',
    360,
  )
  await expect(app.page.getByText('Everyone here is made up').first()).toBeVisible()
  await expect(app.channel(3)).toHaveAccessibleName(/for you/)

  const colleagues = (await request('contacts')).filter(({ handle }) => handle !== 'Alex')
  expect([colleagues.length, new Set(colleagues.map(({ name }) => name)).size]).toEqual([12, 11])
  const { lines: missed } = await request('missed')
  expect(missed).toHaveLength(6)

  await app.say('Radio check')
  const { channel } = missed.find((line) => typeof line.channel === 'string')
  await request('say', { channel, text: 'Yes, now', beep: false, color: false })
  await expect(app.row('loud and clear')).toBeVisible()
  await expect
    .poll(async () => textsOf((await request('history', { channel })).lines).slice(-2))
    .toEqual(['Yes, now', expect.stringContaining('Got it')])
})
