import { cpSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expectAccessible } from '../support/accessible'
import { askLongAgo, changeAs, manyColleagues } from '../support/announcements'
import { expect, test } from '../support/desktop'
import { numbered } from '../support/office'
import { writerFor } from '../support/writer'

const forYou = (app) => app.page.getByRole('navigation').getByRole('button', { name: /^For you/ })

const button = (within, name) => within.getByRole('button', { name, exact: typeof name === 'string' })

const listed = (app, name) => app.dialog.getByRole('list', { name }).getByRole('listitem')

test('the sender is asked before @all, sees who has confirmed, and reminds and pages the rest', async ({
  office,
  open,
}) => {
  const drivers = manyColleagues(office, 21)
  let app = await open('Ann')
  await app.page.keyboard.type('@all Fire drill at ten')
  await expect(app.window.getByText('Alerts everyone')).toBeVisible()
  await app.press('Alt+a', 'a', 'Enter')
  await expect(app.dialog).toHaveAccessibleName('Alert 21 people?')
  await app.press('Enter')
  await expect(app.dialog).toBeHidden()
  await expect(app.transmit).toBeFocused()
  await app.press('Enter')
  await button(app.dialog, 'Alert everyone').click()
  await expect(button(app.row('Fire drill'), '0 of 21 confirmed')).toBeVisible()
  await app.say('No need to confirm this')
  await expect(app.row('No need').getByLabel('Sent')).toBeVisible()
  const [asking, ...others] = await office.history()
  expect([asking.toAll, asking.asksToConfirm, others.length, others[0].asksToConfirm]).toEqual([
    true,
    true,
    1,
    undefined,
  ])

  for (const driver of drivers.slice(3)) changeAs(driver, asking, 'confirm')
  await expect(button(app.row('Fire drill'), '18 of 21 confirmed')).toBeVisible()
  await app.command('/ignore Driver 3')
  await expect(button(app.row('Fire drill'), '18 of 20 confirmed')).toBeVisible()
  await app.quit()

  app = await open('Ann')
  await button(app.row('Fire drill'), '18 of 20 confirmed').click()
  await expect(listed(app, 'Not yet')).toHaveText([/Driver 1 last seen/, /Driver 2 last seen/])
  await expectAccessible(app)
  await button(app.dialog, 'Remind the rest').click()
  await expect(app.dialog.getByRole('status')).toContainText('Reminded 2 people.')
  await expect.poll(() => office.everythingIn()).toContain('"kind":"remind"')
  await button(app.dialog, 'Page the rest…').click()
  await button(app.dialog, 'Page').click()
  await expect(app.log).toContainText('Paged 2 of 2')
  await expect.poll(() => office.messageFiles().filter((path) => path.includes('private'))).toHaveLength(2)
})

test("a line waits in For you until Got it, on each of the user's PCs", async ({ office, open }) => {
  const boss = writerFor(office, 'Boss')
  const policy = askLongAgo(office, 21, 'Read the new policy', 1, boss)
  for (const text of numbered(200)) boss.say(text)
  let desk = await open('Ann')
  await expect(forYou(desk)).toHaveAccessibleName('For you, 1 to confirm')
  await office.say('Duck', 'Sign the card', ['--confirm', '--to', 'Ann'])
  await desk.conversation('Duck').click()
  await expect(button(desk.row('Sign the card'), 'Got it')).toBeVisible()
  await desk.press('Shift+Escape')
  await expect(forYou(desk)).toHaveAccessibleName('For you, 2 to confirm')
  await desk.quit()

  cpSync(join(office.profile('Ann'), 'identity.json'), join(office.profile('Laptop'), 'identity.json'))
  const laptop = await open('Laptop', { env: { CBHANDLE: 'Ann' } })
  await expect(forYou(laptop)).toHaveAccessibleName('For you, 2 to confirm')
  changeAs(boss, policy, 'remind')
  await expect(laptop.channel(1)).toHaveAccessibleName('01, 1 unread, for you')
  await laptop.press('Control+Shift+y')
  await expect(listed(laptop, 'To confirm')).toHaveText([
    /Duck asked you.*Sign the card/,
    /Boss asked you.*new policy/,
  ])
  await expectAccessible(laptop)
  await laptop.press('Tab', 'Enter')
  await expect(listed(laptop, 'To confirm')).toHaveCount(1)
  await expect(button(laptop.dialog, 'Go to line')).toBeFocused()

  desk = await open('Ann')
  await expect(desk.row('Sign the card')).toContainText('You confirmed')
  await expect(forYou(desk)).toHaveAccessibleName('For you, 1 to confirm')
  await laptop.press('Tab', 'Enter')
  await expect(forYou(desk)).toHaveAccessibleName('For you')
  expect((await office.cb('Duck', ['confirmations'])).stdout).toMatch(/1 of 1 confirmed\n +Confirmed: Ann/)
})

test('pinned lines are in the title, show what became of them, and are there without the share', async ({
  office,
  open,
}) => {
  const boss = writerFor(office, 'Boss')
  const [wifi, wrong] = ['The wifi is Convoy', 'Wrong room'].map((text) =>
    askLongAgo(office, 3, text, 1, boss),
  )
  for (const text of numbered(200)) boss.say(text)
  for (const { id, time } of [wifi, wrong, { id: 'f'.repeat(32), time: wifi.time }])
    boss.append(
      boss.record('', { kind: 'pin', target: { id, time } }),
      join(office.share, `channels/01/rules/boss.${boss.station}.jsonl`),
    )
  let app = await open('Ann')
  await expect(button(app.window, '3 pinned')).toBeVisible()
  await app.rightClick(app.row('line 200').locator('.text'), 'Pin to top')
  await expect(app.row('line 200').getByLabel('Pinned')).toBeVisible()
  await button(app.window, '4 pinned').click()
  await expect(listed(app, 'Pinned lines')).toHaveText([
    /line 200.*by Ann/,
    /is gone/,
    /Wrong room/,
    /is Convoy/,
  ])
  changeAs(boss, wrong, 'delete')
  changeAs(boss, wifi, 'edit', { text: 'The wifi is Bandit' })
  await expect(listed(app, 'Pinned lines')).toHaveText([
    /line 200/,
    /is gone/,
    /was deleted/,
    /edited.*is Bandit/,
  ])
  await expectAccessible(app)
  await button(listed(app, 'Pinned lines').nth(1), 'Unpin').click()
  await expect(listed(app, 'Pinned lines')).toHaveCount(3)
  await button(listed(app, 'Pinned lines').last(), 'Go to line').click()
  await expect(app.row('is Bandit')).toBeInViewport()
  await app.quit()

  renameSync(office.share, office.path('away'))
  office.write('CB_SITE.CFG', 'Theme=1990')
  app = await open('Ann')
  await app.command('/pins')
  await expect(listed(app, 'Pinned lines').filter({ hasText: 'The wifi is Bandit' })).toBeVisible()
  await expect(app.dialog.getByRole('note')).toContainText('The shared folder is away')
  await expectAccessible(app)
  renameSync(office.path('away'), office.share)
  await expect(app.dialog.getByRole('note')).toBeHidden()
  await expect(listed(app, 'Pinned lines')).toHaveText([/line 200/, /was deleted/, /is Bandit/])
})
