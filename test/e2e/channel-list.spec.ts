import { expect, test } from '../support/desktop'

const listed = (app) => app.page.getByRole('navigation').locator('li > button')

test('unused channels fold away, and a name given in the app reaches the office', async ({
  office,
  open,
}) => {
  office.write('CB_SITE.CFG', 'Channel 01=General')
  office.write('join.txt', '/join Night shift')
  const [ann, bob] = [await open('Ann'), await open('Bob')]
  await Promise.all([ann.onAir(), bob.onAir()])
  await expect(listed(bob)).toHaveText([/01\s+General/])

  await ann.page.getByRole('button', { name: 'New channel' }).click()
  await ann.answer('general')
  await expect(ann.dialog.getByRole('alert')).toContainText('01')
  await ann.finish('Night shift')
  await expect(ann.log).toHaveAccessibleName('Channel 02 Night shift')
  await office.say('Duck', 'anyone here?', ['-c', '9'])
  await expect(listed(bob)).toHaveText([/01\s+General/, /02\s+Night shift/, /09\s+1/])

  await bob.say('/script join.txt')
  await expect(bob.window.getByRole('alert')).toContainText('There is no channel "Night shift"')
  await bob.command('/join night shift')
  await bob.rightClick(bob.channel(2), 'Rename…')
  await expect(bob.dialog).toContainText(/Ann.? gave this one/)
  await bob.finish('Late shift')
  await expect(ann.log).toContainText(/Bob.? renamed this channel/)
  await expect(ann.channel(2)).toHaveAccessibleName('02 Late shift')

  await bob.clickChannel(9)
  await bob.clickChannel(1)
  await bob.say('/rename Mine')
  await expect(bob.window.getByRole('alert')).toContainText('from a config file')
  await expect(listed(bob)).toHaveCount(19)
  await bob.rightClick(bob.channel(2), 'Disable')
  await bob.page.getByRole('button', { name: 'Unused (17)' }).click()
  await expect(listed(bob)).toHaveText([/01\s+General/, /09/])
})

test('a channel with recent lines is listed on a first visit, and is not taken for a new one', async ({
  office,
  open,
}) => {
  await office.say('Duck', 'we talk here', ['-c', '2'])
  office.write('share/channels/03/2020-01-01/old.txt', '')
  const app = await open('Ann')
  await expect(listed(app)).toHaveText([/01/, /02/])
  await app.page.getByRole('button', { name: 'New channel' }).click()
  await app.finish('Sales')
  await expect(app.log).toHaveAccessibleName('Channel 03 Sales')
})

test('chats are ordered by their last line, drafts are marked, and hidden unread lines are pointed to', async ({
  office,
  open,
}) => {
  const names = Array.from({ length: 19 }, (_, at) => `Channel ${at + 1}=Team ${at + 1}`)
  office.write('CB_SITE.CFG', names.join('\n'))
  const app = await open('Bandit')
  await app.onAir()
  const chats = app.page.getByRole('button', { name: /^Private, / })
  for (const who of ['Duck', 'Frog']) {
    await office.say(who, 'hello', ['--to', 'Bandit'])
    await expect(chats.first()).toContainText(who)
  }
  await app.page.getByRole('button', { name: 'New chat' }).click()
  await app.finish('duck')
  await expect(chats).toHaveText([/Frog/, /Duck/])
  await app.say('hello yourself')
  await expect(chats).toHaveText([/Duck/, /Frog/])
  await app.transmit.fill('and another thing')
  await app.clickChannel(1)
  await expect(app.conversation('Duck')).toHaveAccessibleName('Private, Duck, draft')

  await app.resize(1000, 400)
  await office.say('Duck', 'down here', ['-c', '19'])
  await app.page.getByRole('button', { name: 'Unread below' }).click()
  await expect(app.channel(19)).toBeInViewport()
  await expect(app.page.getByRole('button', { name: /^Unread/ })).toHaveText(['Unread above'])
  await app.press('Shift+Escape')
  await expect(app.page.getByRole('button', { name: /unread/i })).toHaveCount(0)
})
