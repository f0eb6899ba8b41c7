import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/desktop'
import { numbered } from '../support/office'
import { writerFor } from '../support/writer'

const forYou = (app) => app.page.getByRole('navigation').getByRole('button', { name: /^For you/ })

const line = (app, text) => app.log.getByText(text, { exact: true })

const unreadOn = async (app, channel) =>
  Number(/(\d+)\+? unread/.exec(await app.channel(channel).getAttribute('aria-label'))?.[1] ?? 0)

/** A first visit counts nothing as unread, so most tests begin with one. */
async function visit(office, open, who, options) {
  const app = await open(who, options)
  await expect.poll(() => office.everythingIn(office.profile(who), /desktop\.json$/)).toContain('since')
  return app
}

test('a channel opens at its first unread line, and only lines that were on the screen are read', async ({
  office,
  open,
}) => {
  let app = await visit(office, open, 'Ann')
  await office.say('Duck', [...numbered(45), 'Ann: the middle', ...numbered(45, 'later')], ['-c', '2'])
  await expect(app.channel(2)).toHaveAccessibleName('02, 91 unread, for you')
  await app.clickChannel(2)
  await expect(line(app, 'line 1')).toBeInViewport()
  await expect(app.log.getByText('New', { exact: true })).toBeInViewport()
  await expect.poll(() => unreadOn(app, 2)).toBeLessThan(85)
  expect(await unreadOn(app, 2)).toBeGreaterThan(55)

  await app.press('Escape')
  await expect(line(app, 'later 45')).toBeInViewport()
  await expect.poll(() => unreadOn(app, 2)).toBeLessThan(55)
  await app.say('I am back')
  await expect(app.row('I am back').getByLabel('Sent')).toBeVisible()
  const left = await unreadOn(app, 2)
  await expect(app.window.getByRole('button', { name: `${left} unread above` })).toBeVisible()
  await app.clickChannel(1)
  await app.quit()

  app = await open('Ann')
  await expect(app.channel(2)).toHaveAccessibleName(`02, ${left} unread, for you`)
  await forYou(app).click()
  await expect(app.dialog.getByRole('option')).toHaveText([/Duck mentioned you on 02.*Ann: the middle/])
  await app.press('Enter')
  await expect(app.row('the middle')).toBeInViewport()
  await expect(forYou(app)).toHaveAccessibleName('For you')
  const toFirstUnread = app.window.getByRole('button', { name: /unread above/ })
  await expect(async () => {
    if (await toFirstUnread.isVisible()) await toFirstUnread.click({ timeout: 1000 })
    else await app.press('PageDown')
    expect(await unreadOn(app, 2)).toBe(0)
  }).toPass({ intervals: [200] })

  // A burst pushes most of its own lines out of sight.
  await app.press('Escape')
  await expect(app.row('I am back')).toBeInViewport()
  const burst = writerFor(office, 'Burst')
  for (const text of ['Ann: in a burst', ...numbered(80, 'burst')])
    burst.append(burst.record(text, { channel: 2 }), burst.fileFor(Date.now(), 2))
  burst.announce({ written: new Map([[2, 81]]) })
  await expect(line(app, 'burst 80')).toBeInViewport()
  await expect(forYou(app)).toHaveAccessibleName('For you, 1 unread')
  await app.window.getByRole('button', { name: 'Mark as read' }).click()
  await expect(app.channel(2)).toHaveAccessibleName('02')
})

test('For you finds what came while the app was closed, however far back, and Esc returns from a jump', async ({
  office,
  open,
}) => {
  office.write('CB_USER.CFG', 'Watch=invoice')
  const asAnn = { env: { CBHANDLE: 'Ann Richardson' } }
  const bob = writerFor(office, 'Bob')
  const refTo = async (text) => {
    const { id, time } = (await office.history()).find((each) => each.text === text)
    return { id, time: Date.parse(time) }
  }
  await office.say('Ann', 'my question', [], asAnn)
  bob.say('a plain line')
  await (await visit(office, open, 'Ann', asAnn)).quit()
  bob.say('the answer', { reply: await refTo('my question') })
  bob.say('Ann: now for you', { kind: 'edit', target: await refTo('a plain line') })
  for (const text of ['see https://example.com/ann/x', ...numbered(1600)]) bob.say(text)
  await office.say('Duck', 'the invoice', ['-c', '3'])
  await office.say('Duck', '@Ann in the mail room', ['-c', '4'])

  const app = await open('Ann', asAnn)
  await expect(forYou(app)).toHaveAccessibleName(/For you, [234] unread/)
  await app.clickChannel(4)
  await expect(app.channel(4)).toHaveAccessibleName('04')
  await app.press('Control+Shift+Y')
  const entries = app.dialog.getByRole('option')
  await expect(entries).toHaveCount(4)
  for (const entry of [
    /Duck used a watch word on 03.*the invoice/,
    /Bob replied to you on 01.*the answer/,
    /Bob mentioned you on 01.*now for you/,
  ])
    await expect(entries.filter({ hasText: entry })).toHaveCount(1)
  await expect(entries.first().getByLabel('unread')).toBeVisible()
  await entries.filter({ hasText: 'the answer' }).click()
  await expect(app.row('the answer')).toBeInViewport()
  await app.press('Escape')
  await expect(line(app, 'line 1600')).toBeInViewport()

  // A line that is in the log is scrolled to, and needs no excerpt.
  await app.press('Control+f')
  await app.dialog.getByLabel('Search for').fill('line 1500')
  await app.dialog.getByRole('option', { name: /line 1500/ }).click()
  await expect(line(app, 'line 1500')).toBeInViewport()
  await app.press('Escape')
  await expect(line(app, 'line 1600')).toBeInViewport()
})

test('what is read on one PC is read on the other, whether that is running or not', async ({
  office,
  open,
}) => {
  const asAnn = { env: { CBHANDLE: 'Ann' } }
  await office.say('Ann', 'hello')
  cpSync(join(office.profile('Ann'), 'identity.json'), join(office.profile('Laptop'), 'identity.json'))
  const laptop = await visit(office, open, 'Laptop', asAnn)
  await expect
    .poll(() => office.files().filter((path) => /private.\w{32}.\w{16}\.json$/.test(path)))
    .toHaveLength(1)
  await office.say('Duck', 'Ann: first', ['-c', '2'])
  await expect(laptop.channel(2)).toHaveAccessibleName('02, 1 unread, for you')

  const desk = await visit(office, open, 'Ann')
  await office.say('Duck', 'Ann: second', ['-c', '3'])
  await expect(laptop.channel(3)).toHaveAccessibleName('03, 1 unread, for you')
  await desk.clickChannel(3)
  await expect(desk.row('second')).toBeVisible()
  await expect(laptop.channel(3)).toHaveAccessibleName('03')
  await laptop.quit()

  await office.say('Duck', 'Ann: third', ['-c', '3'])
  await expect(desk.row('third')).toBeVisible()
  await office.say('Duck', 'Ann: fourth', ['-c', '4'])
  await expect(desk.channel(4)).toHaveAccessibleName('04, 1 unread, for you')
  await desk.quit()

  const again = await open('Laptop', asAnn)
  await expect(again.channel(4)).toHaveAccessibleName('04, 1 unread, for you')
  await expect(again.channel(3)).toHaveAccessibleName('03')
  await expect(again.channel(2)).toHaveAccessibleName('02, 1 unread, for you')
})

test('lines below pictures, at the end of a tall line or behind a password are not taken as read', async ({
  office,
  open,
}) => {
  const secret = { env: { CBPASSWORD: 'convoy' } }
  let app = await visit(office, open, 'Ann')
  await app.page.screenshot({ path: office.path('picture.png') })
  await office.say('Duck', numbered(30), ['-c', '2'])
  await expect(app.channel(2)).toHaveAccessibleName('02, 30 unread')
  await app.rightClick(app.channel(2), 'Mark as read')
  for (const text of numbered(4)) await office.cb('Duck', ['say', '-c', '2', '--file', 'picture.png', text])
  await office.say('Duck', ['Ann: under the pictures', ...numbered(30)], ['-c', '2'])
  await office.cb('Duck', ['say', '-c', '3', `${numbered(120).join('\n')}\nAnn: at the bottom`])
  await expect(forYou(app)).toHaveAccessibleName('For you, 2 unread')
  await app.clickChannel(3)
  await expect(app.window.getByRole('button', { name: '1 new' })).toBeVisible()
  await app.clickChannel(2)
  await expect(app.log.locator('.thumbnail').first()).toBeInViewport()
  await expect.poll(() => unreadOn(app, 2)).toBeLessThan(35)
  expect(await unreadOn(app, 2)).toBeGreaterThan(32)
  await expect(forYou(app)).toHaveAccessibleName('For you, 2 unread')

  await app.clickChannel(1)
  await app.scramble('04', 'convoy')
  await app.quit()
  await office.say('Duck', 'Ann: in secret', ['-c', '4'], secret)
  app = await open('Ann')
  // Without a key store the channel is locked now, and its line is not counted yet.
  await expect(forYou(app)).toHaveAccessibleName(/For you, [23] unread/)
  await app.scramble('04', 'convoy')
  await expect(forYou(app)).toHaveAccessibleName('For you, 3 unread')
})
