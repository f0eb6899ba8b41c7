import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { numbered } from '../support/office'
import { partyFor } from '../support/terminal'

test.skip(...lacking('terminals'))

test('the app and party share a conversation, a closed channel and its door', async ({ office, open }) => {
  office.write('share/chantab', '2 mayclose makenoise chanintro="The side room"\n*')
  const [app, ann] = await Promise.all([open('Bandit'), partyFor(office, 'Ann')])
  await expect(app.roster).toContainText('Ann')
  await ann.answers(' from a terminal', 'Ann: from')
  await expect(app.row('from a terminal')).toBeVisible()
  await app.say('from a window')
  await ann.sees('Bandit: from a window')

  await ann.answers('#2', 'The side room')
  await ann.answers(':close', 'Ann closed')
  await ann.answers(' between ourselves', 'Ann: between')
  await app.clickChannel(2)
  await expect(app.window).toContainText('This channel is closed.')
  await app.say('let me in')
  await expect(app.transmit).toHaveValue('let me in')
  await expect(app.texts).toHaveCount(0)
  await app.window.getByRole('button', { name: 'Knock' }).click()
  await ann.sees('Bandit is knocking')
  await ann.answers(':invite Bandit', 'Bandit joined')
  await expect(app.texts).toHaveText(['between ourselves'])
  await expect(app.log).toContainText('The side room')
  await app.command('/wave Ann')
  await ann.sees('<Bandit waves to Ann>')

  const bob = await partyFor(office, 'Bob', ['#2'], { until: 'knocked' })
  await app.window.getByRole('button', { name: 'Invite' }).click()
  await bob.sees('The side room')
  await app.menu('Channel', 'Rules', 'Open')
  await bob.sees('Bandit opened the channel')
})

test('a channel asks the app for a name, limits its files, fills up and sees it out', async ({
  office,
  open,
}) => {
  office.write(
    'share/chantab',
    '1 askname rename readlim=2\n2 capacity=1 fullmesg="One at a time."\n3 idleout=0.03',
  )
  const [app, ann] = await Promise.all([open('Bandit'), partyFor(office, 'Ann', ['#2'])])
  await app.window.getByRole('button', { name: 'Choose one…' }).click()
  await app.finish('Ghost')
  await app.say('boo')
  await expect(app.row('boo').locator('.handle')).toHaveText('Ghost')
  await app.command('/name Witch')
  await app.menu('File', 'Transmit', 'Automatic…')
  await app.finish(office.write('long.txt', numbered(5).join('\n')))
  await expect(app.log).toContainText(/3 are left out[^]*Transmitted/)
  await expect(app.texts).toHaveText(['boo', 'line 1', 'line 2'])
  await expect(app.log.locator('.speech .handle')).toHaveText(['Ghost', 'Witch'])

  await app.clickChannel(2)
  await expect(app.window).toContainText('One at a time.')
  ann.type('q')
  await expect(app.present).toHaveCount(1)
  await app.window.getByRole('button', { name: 'Try again' }).click()
  await expect(app.window).not.toContainText('One at a time.')

  await app.clickChannel(3)
  await expect(app.window).toContainText('You were idle for 2 seconds')
  await app.window.getByRole('button', { name: 'Come back' }).click()
  await expect(app.window).not.toContainText('You were idle')
})
