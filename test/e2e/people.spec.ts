import { renameSync } from 'node:fs'
import { openDemo } from '../support/demo'
import { expect, test } from '../support/desktop'

test('the roster has everyone with their state, can be filtered, and gives cards', async ({
  office,
  open,
}) => {
  const app = await openDemo(office, open)
  await expect(app.roster.getByRole('heading')).toHaveText(['On the air 9', 'Off the air 4'])
  await expect(app.person('Tom Okafor')).toHaveText('Tom OkaforWarehouse')
  await expect(app.person('Sam Whitfield')).toContainText('With a customer')
  await expect(app.person('Ingrid')).toContainText('do not disturb')
  await expect(app.person('Олена')).toContainText('last seen yesterday')
  await expect(app.person('María García').locator('.handle')).toHaveText(
    Array(2).fill(/^María García \w{6}$/),
  )

  const filter = app.roster.getByRole('searchbox')
  await filter.pressSequentially('garcia acc')
  await expect(app.roster.getByRole('listitem')).toHaveText([/María García.*last seen/])
  await filter.press('Enter')
  await expect(app.dialog).toContainText(/@MG · Accounts.*Another key has this name/)
  await expect(app.dialog.getByRole('button')).toHaveText(['Message', 'Page', 'Disable'])
  await app.press('Enter')
  await app.say('is this the right María?')
  await expect(app.dialog).toContainText('Another key has had this name')
  await app.press('Escape')
  await filter.fill('nobody at all')
  await expect(app.roster).toContainText('Nobody matches')
  await filter.press('Escape')
  await expect(filter).toHaveValue('')

  await app.clickChannel(1)
  await app.row('Both, good buddy').locator('.avatar').click()
  await app.page.mouse.click(5, 400)
  await expect(app.dialog).toBeHidden()
  await app.row('Both, good buddy').getByRole('button', { name: 'Tom Okafor' }).click()
  await app.dialog.getByRole('button', { name: 'Page' }).click()
  await expect(app.log).toContainText(/Paged .Tom Okafor/)
  await app.person('Tom Okafor').click()
  await app.dialog.getByRole('button', { name: 'Disable' }).click()
  await expect(app.person('Tom Okafor')).toBeHidden()
  await expect(app.row('Both, good buddy')).toBeHidden()
})

test('a full name reaches colleagues at once, and is remembered while the share is away', async ({
  office,
  open,
}) => {
  office.write('ann/CB_USER.CFG', 'Name=Ann Richardson')
  const bob = await open('Bob')
  await bob.onAir()
  await office.say('Ann', ['one', 'two'], [], { cwd: office.path('ann') })
  await office.say('Cat', 'three')
  await expect(bob.texts).toHaveText(['one', 'two', 'three'])
  await expect(bob.log.locator('.byline .handle')).toHaveText(['Ann Richardson', 'Cat'])
  await expect(bob.log.locator('.avatar').first()).toHaveAttribute('data-initials', 'AR')
  await expect(bob.person('Ann Richardson')).toContainText(/last seen \d/)
  await bob.quit()

  const again = await open('Bob', { env: { CBDIRECTORY: office.path('away') } })
  await expect(again.roster).toContainText('unknown until the shared folder is back')
  await expect(again.person('Ann Richardson')).toBeVisible()
  await again.command('/query ann richardson')
  await expect(again.log).toHaveAccessibleName(/Ann Richardson/)
})

test('the name that is shown works in mentions and commands', async ({ office, open }) => {
  const app = await openDemo(office, open)
  await app.command('/nick Boss')
  await office.say('Duck', ['Morgan is a name', '@Alex Morgan again'])
  await expect(app.row('again')).toHaveAttribute('data-mention')
  await expect(app.row('is a name')).not.toHaveAttribute('data-mention')

  const reach = app.window.locator('.reach')
  await app.transmit.fill('@Tom and Ingrid, ask @María please')
  await expect(reach).toContainText(
    /Mentions .?Tom Okafor.?, .?Ingrid Sørensen.? \(do not disturb\), and .?María/,
  )
  await app.transmit.fill('@Tomm please')
  await expect(reach).toContainText(/@Tomm.? reaches nobody/)

  await office.say('Duck', [
    '@דנה please check, thanks!',
    '@Alex שלום, מה נשמע?',
    'in "S:\\Alex Morgan\\plan.xlsx"',
  ])
  await expect(app.row('please check').locator('.text')).toHaveCSS('direction', 'ltr')
  await expect(app.row('שלום').locator('.text')).toHaveCSS('direction', 'rtl')
  await expect(app.row('plan.xlsx').getByRole('link')).toHaveText('S:\\Alex Morgan\\plan.xlsx')
  await expect(app.row('plan.xlsx')).not.toHaveAttribute('data-mention')

  await app.say('/msg Tom hello')
  await expect(app.window.getByRole('alert')).toContainText(/Did you mean .?Tom Okafor/)
  await app.transmit.fill('')
  await app.say('/msg María García hello')
  await expect(app.window.getByRole('alert')).toContainText('More than one person')
  await app.transmit.fill('')
  await app.command('/msg Tom Okafor is the van back?')
  await app.conversation('Tom Okafor').click()
  await expect(app.texts).toHaveText(['is the van back?'])
})

test('a page goes to whom it was typed for, and says if it will not be heard', async ({ office, open }) => {
  const app = await openDemo(office, open)
  await app.menu('Users', 'Page…')
  await app.page.keyboard.type('Alex\n')
  await expect(app.dialog).toContainText('You cannot page yourself')
  await app.dialog.getByLabel('Their name').fill('ingrid s')
  await app.press('Enter')
  await expect(app.log).toContainText(/Paged .Ingrid Sørensen.*do not disturb/i)
})

test('a double click does what one click does', async ({ office, open }) => {
  const app = await openDemo(office, open)
  await app.person('Jo Li').dblclick()
  await expect(app.dialog).toHaveAccessibleName('Jo Li')
  await app.dialog.getByRole('button', { name: 'Page' }).dblclick()
  await expect(app.log).toContainText(/Paged .Jo Li/)
  await expect(app.dialog).toBeHidden()
  await app.page.getByRole('button', { name: 'New chat' }).dblclick()
  await app.page.keyboard.type('tom')
  await expect(app.dialog.getByRole('option')).toHaveText([/Tom Okafor/])
})

test('someone who was on the air when the share went stays in the list', async ({ office, open }) => {
  const app = await open('Ann')
  await app.onAir()
  await office.say('Cy', 'so that there are cards')
  await expect(app.person('Cy')).toBeVisible()
  await open('Bob')
  await expect(app.present).toHaveCount(2)
  renameSync(office.share, office.path('gone'))
  await expect(app.roster).toContainText('unknown until', { timeout: 30_000 })
  await expect(app.person('Bob')).toBeVisible()
})
