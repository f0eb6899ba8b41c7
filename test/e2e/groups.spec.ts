import { expectAccessible } from '../support/accessible'
import { expect, test } from '../support/desktop'

const groupIn = (app, name) =>
  app.page.getByRole('navigation').getByRole('button', { name: `Group, ${name}` })

test('New chat makes a group, which reaches those who are off the air and follows its members', async ({
  office,
  open,
}) => {
  await Promise.all(['Bob', 'Cy', 'Di'].map((who) => office.say(who, `${who} is here`)))
  const ann = await open('Ann')
  await expect(ann.person('Di')).toBeVisible()
  await ann.page.getByRole('button', { name: 'New chat' }).click()
  await ann.dialog.getByRole('option', { name: 'Bob' }).locator('.tick-box').click()
  await ann.answer('cy')
  await expect(ann.dialog.getByRole('list', { name: 'Chosen' }).getByRole('listitem')).toHaveText([
    'Bob',
    'Cy',
  ])
  await expectAccessible(ann)
  await ann.dialog.getByLabel('Name of the group').fill('Night shift')
  await ann.press('Enter')
  await expect(ann.log).toHaveAccessibleName('Private group Night shift')
  await ann.say('Who has the keys, @Bob?')
  await expect(ann.row('the keys')).toBeVisible()

  const bob = await open('Bob')
  await expect(groupIn(bob, 'Night shift')).toHaveAccessibleName('Group, Night shift, 1 unread')
  await bob.page.getByRole('button', { name: /^For you/ }).click()
  await bob.dialog.getByText(/in Night shift/).click()
  await expect(bob.row('the keys')).toBeVisible()
  await bob.command('/reply I have')
  await bob.command('/edit I have them')
  await expect(ann.row('I have them')).toContainText('Who has the keys')
  await ann.command('/react 👍')
  await expect(bob.row('I have them')).toContainText('👍')

  await bob.rightClick(groupIn(bob, 'Night shift'), 'Add people…')
  await expect(bob.dialog.getByRole('option')).toHaveText([/Di/])
  await bob.answer('di')
  await bob.press('Enter')
  await expect(ann.log).toContainText(/Bob. added .Di/)
  await office.say('Di', 'Evening all', ['--group', 'Night shift', '--confirm'])
  await expect(bob.row('Evening all').getByRole('button', { name: 'Got it' })).toBeVisible()

  await ann.window.getByRole('button', { name: 'People in this group: 4' }).click()
  await ann.dialog.getByRole('button', { name: 'Remove Bob…' }).click()
  await ann.dialog.getByRole('button', { name: 'Remove', exact: true }).click()
  await expect(ann.dialog.getByRole('listitem')).toHaveCount(3)
  await expectAccessible(ann)
  await ann.press('Escape')
  await expect(bob.window).toContainText('You are not in this group any more')
  await expect(bob.page.getByRole('button', { name: /^For you/ })).not.toHaveAccessibleName(/to confirm/)
  await expect(bob.row('Evening all').getByRole('button', { name: 'Got it' })).toBeHidden()
  await bob.say('Hello?')
  await expect(bob.window.getByRole('alert')).toContainText('not in that group')
  await ann.command('/search keys')
  await expect(ann.dialog.getByRole('listbox')).toContainText('group, Night shift')
  expect(office.everythingIn()).not.toMatch(/Night shift|the keys|Evening all/)
})

test('a new key in a group is confirmed first, and a group outlasts a restart and can be muted', async ({
  office,
  open,
}) => {
  await Promise.all(['Bob', 'Cy'].map((who) => office.say(who, `${who} is here`)))
  await office.say('Ann', 'hello', ['--to', 'Bob'])
  await office.say('Eve', 'it is me', [], { env: { CBHANDLE: 'Bob' } })
  const impostor = (await office.cb('Eve', ['identity'])).stdout.trim()
  await office.cb('Cy', ['group', 'create', 'Payroll', 'Ann', impostor])
  let ann = await open('Ann')
  await groupIn(ann, 'Payroll').click()
  await expect(ann.window).toContainText(/Bob. is in this group, and another key/)
  await ann.say('the figures')
  await expect(ann.dialog).toContainText(impostor)
  await ann.dialog.getByRole('button', { name: 'Accept this key' }).click()
  await ann.transmit.press('Enter')
  await expect(ann.row('the figures')).toBeVisible()
  await ann.rightClick(groupIn(ann, 'Payroll'), 'Mute')
  await expect(groupIn(ann, 'Payroll')).toHaveAccessibleName('Group, Payroll, muted')
  await ann.quit()

  await office.say('Ann', 'from a script', ['--group', 'Payroll'])
  ann = await open('Ann')
  await expect(ann.texts).toHaveText(['the figures', 'from a script'])
  await expect(groupIn(ann, 'Payroll')).toHaveAccessibleName('Group, Payroll, muted')
})
