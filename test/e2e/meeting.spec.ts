import { expect, test } from '../support/desktop'
import { doorFor, fingerprintIn } from '../support/door'
import { lacking } from '../support/needs'
import { partyFor } from '../support/terminal'

test('without Leaders= there is no Meeting menu, and dice still roll', async ({ open }) => {
  const app = await open('Bandit')
  await expect(app.menuItem('Window')).toBeVisible()
  await expect(app.menuItem('Meeting')).toBeHidden()
  await app.say('/lead')
  await expect(app.window).toContainText('Leaders= in CB_SITE.CFG')
  await app.command('/roll 2d6+1')
  await expect(app.row('2d6+1').locator('.dice')).toBeVisible()
  await app.say('rolls 1d20: 20')
  await expect(app.row('1d20')).toHaveAttribute('data-state', 'sent')
  await expect(app.log.locator('.dice')).toHaveCount(1)
})

test('one meeting of the app, party and the real telnet', async ({ office, open }) => {
  test.skip(...lacking('terminals'))
  const door = await doorFor(office, {
    isListed: true,
    leaders: [await fingerprintIn(office.profile('Bandit'))],
  })
  const [app, ann, tom] = await Promise.all([open('Bandit'), partyFor(office, 'Ann'), door.telnet('Tom')])
  const bar = app.window.getByRole('group', { name: 'Meeting' })
  await expect(app.person('Tom')).toContainText('caller')
  await expect(app.person('Ann')).toBeVisible()
  await app.menu('Meeting', 'Lead')
  await expect(bar).toContainText(/Leader.Bandit/)
  await app.menu('Meeting', 'Floor', 'Nobody but the chair')
  await Promise.all([ann.sees('You do not have the floor'), tom.shows('You do not have the floor')])
  tom.type('may I?\r/U\r')
  await expect(app.row('may I?')).toContainText('leader only')
  await expect(app.person('Tom')).toContainText('hand up')
  await app.person('Tom').getByRole('button').click()
  await app.dialog.getByRole('button', { name: 'Chair…' }).click()
  await app.dialog.getByRole('option', { name: 'Give the floor' }).click()
  await expect(bar).toContainText(/Floor.Tom/)
  await tom.shows('Everyone sees what you say again')
  tom.type('thank you\r/R\r')
  expect(await ann.sees(/Tom \(via Door\): thank you\n \[dice\] Tom/)).not.toContain('may I')
  await app.command('/msg Tom well said')
  await tom.shows('Bandit [only to Tom]: well said')
  await app.command('/confer Ann')
  await ann.sees('You are in conference')
  await ann.answers(' about Tom', 'Ann [conference]: about Tom')
  await expect(app.row('about Tom')).toContainText('conference')

  const chair = await door.telnet('Chair', 'gavel')
  chair.type('*-\r*+\r*G+Bandit\r')
  await expect(app.window).toContainText('You are gagged. Only Chair sees what you say.')
  await app.say('unfair')
  await chair.shows('Bandit [leader only]: unfair')
  await bar.getByRole('button', { name: 'Raise hand' }).click()
  await chair.shows('Bandit raised a hand')
  chair.type('*K Bandit enough\r')
  await expect(app.window).toContainText('Chair put you out: enough.')
  chair.type('*E!\r')
  await tom.ended
  await expect(bar).toBeHidden()
  expect(tom.text).not.toMatch(/about Tom|unfair/)
  expect(office.everythingIn()).not.toMatch(/may I|about Tom|unfair|well said/)
})
