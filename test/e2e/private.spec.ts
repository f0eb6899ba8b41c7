import { renameSync } from 'node:fs'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { textsOf } from '../support/office'

const privateTo = async (office, who) =>
  textsOf((await office.cb(who, ['history', '--json'])).lines().filter(({ to }) => to))

test('a private message waits for its reader, steals no focus, and is marked delivered and read', async ({
  office,
  open,
}) => {
  await office.say('Bob', 'morning')
  const ann = await open('Ann')
  await ann.command('/query bob')
  await expect(ann.log).toHaveAccessibleName('Private with Bob')
  await expect(ann.window).toContainText('last seen')
  await ann.say('just between us')
  await expect(ann.row('just between us').getByLabel('Sent')).toBeVisible()
  await ann.quit()

  const bob = await open('Bob')
  await expect(bob.conversation('Ann')).toHaveAccessibleName('Private, Ann, 1 unread')
  const annAgain = await open('Ann')
  await expect(annAgain.row('just between us').getByLabel('Delivered')).toBeVisible()
  await bob.transmit.fill('for the channel')
  await expect(annAgain.window).not.toContainText('typing')
  await annAgain.say('and this')
  await expect(bob.conversation('Ann')).toHaveAccessibleName('Private, Ann, 2 unread')
  await bob.press('Enter')
  await expect
    .poll(async () => textsOf(await office.history(['-c', '1'])))
    .toEqual(['morning', 'for the channel'])

  await bob.conversation('Ann').click()
  await expect(bob.texts).toHaveText(['just between us', 'and this'])
  await expect(annAgain.log.getByLabel('Read')).toHaveCount(2)
  await bob.page.keyboard.type('10-4')
  await expect(annAgain.window).toContainText(/Bob. is typing/)
  await bob.press('Enter')
  await expect(annAgain.row('10-4')).toBeVisible()
  await expect(annAgain.window).not.toContainText('typing')
  await bob.command('/part')
  await expect(bob.conversation('Ann')).toHaveCount(0)
  for (const app of [annAgain, bob]) await app.quit()
  expect(office.everythingIn(office.folder)).not.toContain('between us')
})

test('nothing goes to a new key for a known handle before it is accepted', async ({ office, open }) => {
  await office.say('Bob', 'the first key')
  const ann = await open('Ann')
  await expect(ann.row('the first key')).toBeVisible()
  await office.listen('Impostor', ['-hBob'])
  await expect(ann.log).toContainText('has a new key')
  await ann.say('/msg Bob hello')
  await expect(ann.page.getByRole('alert')).toContainText('More than one key')
  await ann.present.getByText('Bob').click()
  await ann.dialog.getByRole('button', { name: 'Message' }).click()
  await ann.say('is that you?')
  await expect(ann.dialog).toContainText((await office.cb('Impostor', ['identity'])).stdout.trim())
  await ann.press('Enter')
  await expect(ann.transmit).toHaveValue('is that you?')
  expect(await privateTo(office, 'Impostor')).toEqual([])
  await ann.press('Enter')
  await ann.dialog.getByRole('button', { name: 'Accept this key' }).click()
  await expect(ann.transmit).toBeFocused()
  await ann.press('Enter')
  await expect.poll(() => privateTo(office, 'Impostor')).toEqual(['is that you?'])
})

test('an identity is exported on one PC and imported on another', async ({ office, open }) => {
  const desk = await open('Ann')
  await desk.onAir()
  await office.say('Bob', 'for Ann alone', ['--to', 'Ann'])
  await desk.menu('Users', 'Identity', 'Export…')
  for (const answer of ['me.json', 'long enough', 'long enuff']) await desk.answerNext(answer)
  await expect(desk.dialog).toContainText('not the same password')
  await desk.finish('long enough')

  const laptop = await open('Laptop', { env: { CBHANDLE: 'Ann' } })
  await laptop.say('/import')
  await laptop.answerNext('me.json')
  await laptop.finish('long enough')
  await laptop.conversation('Bob').click()
  await expect(laptop.texts).toHaveText(['for Ann alone'])
  await laptop.say('from the laptop')
  await expect(desk.conversation('Bob')).toHaveAccessibleName('Private, Bob')
  await desk.conversation('Bob').click()
  await expect(desk.texts).toHaveText(['for Ann alone', 'from the laptop'])
})

test('away shows by choice and on a locked screen, and /notify tells of comings', async ({ open }) => {
  const [ann, bob] = [await open('Ann'), await open('Bob')]
  await bob.command('/away at the dentist')
  await expect(ann.roster).toContainText('at the dentist')
  await bob.status.getByText('away').click()
  await expect(ann.roster).not.toContainText('dentist')
  // No screen here can be locked, so the system's event is raised by hand.
  const signal = (name) => bob.app.evaluate(({ powerMonitor }, event) => powerMonitor.emit(event), name)
  await signal('lock-screen')
  await expect(ann.roster).toContainText('Screen locked')
  await signal('unlock-screen')
  await expect(ann.roster).not.toContainText('locked')

  await ann.command('/notify bob')
  await bob.quit()
  await expect(ann.log).toContainText('bob is off the air')
  await ann.command('/whois bob')
  await expect(ann.log).toContainText(/last seen.* \d\d?:\d\d/)
})

test("a disabled user's typing, mentions, quotes, reactions and private lines leave no sign", async ({
  office,
  open,
}) => {
  const [ann, troll] = [await open('Ann'), await open('Troll')]
  await ann.say('hello')
  await troll.say('rude words')
  await troll.clickLineTool('hello', 'React')
  await troll.finish('thumbsdown')
  await troll.command('/msg Ann psst')
  await expect(ann.conversation('Troll')).toBeVisible()
  await ann.clickLineTool('rude words', 'Reply')
  await ann.say('stop it')
  await expect(ann.row('stop it')).toContainText('rude words')
  await expect(ann.row('hello')).toContainText('👎')

  await ann.command('/ignore Troll')
  await troll.command('/msg Ann again')
  await troll.command('/topic rude topic')
  await troll.say('Ann! Ann!')
  await expect(troll.row('Ann! Ann!').getByLabel('Sent')).toBeVisible()
  await troll.page.keyboard.type('more')
  await office.say('Bob', 'the end')
  await expect(ann.row('the end')).toBeVisible()
  await expect(ann.page.locator('.app')).not.toContainText(/rude|👎|typing|Ann!/)
  await expect(ann.conversation('Troll')).toHaveCount(0)
  await expect(ann.page).toHaveTitle('CB Radio')
})

test('what is meant for one person cannot slip to another, or into the open', async ({ office, open }) => {
  test.skip(...lacking('shareMoves'))
  for (const who of ['Bob', 'Bob Smith']) await office.say(who, 'morning')
  office.write('f.txt', 'x')
  const app = await open('Ann')
  await expect(app.texts).toHaveCount(2)
  const expectRefused = async (typed, reason) => {
    await app.say(typed)
    await expect(app.window.getByRole('alert')).toContainText(reason)
  }
  await expectRefused('/msg Bob smith is leaving', 'in quotes')
  await app.command(' /msg "Bob" smith is leaving')
  await app.say('mine')
  await expect(app.row('mine').getByLabel('Sent')).toBeVisible()
  await app.press('Control+e')
  await expectRefused('/msg Bob secret', 'editing a line')
  await app.press('Escape')
  await app.command('/attach f.txt')
  await expect(app.window.locator('.draft-extras')).toContainText('f.txt')
  await expectRefused('/msg Bob here it is', 'would not take it along')
  await expect.poll(() => privateTo(office, 'Bob')).toEqual(['smith is leaving'])
  expect(textsOf(await office.history())).toEqual(['morning', 'morning', 'mine'])

  await app.window.getByRole('button', { name: 'Remove f.txt' }).click()
  renameSync(office.share, office.path('away'))
  await app.say('waits')
  await expect(app.row('waits')).toContainText('waiting')
  await expectRefused('/edit would change the wrong line', 'still on its way')
})
