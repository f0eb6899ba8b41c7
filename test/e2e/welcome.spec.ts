import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import axe from 'axe-core'
import { expect, test } from '../support/desktop'

const NO_CONFIG = { env: { CBDIRECTORY: undefined, CBHANDLE: undefined } }

const settingsOf = (office, who) => readFileSync(join(office.profile(who), 'CB_USER.CFG'), 'utf8')

/** Types each answer, with Tab between them and Enter at the end. */
async function fillIn(app, ...answers) {
  for (const [at, answer] of answers.entries()) {
    await app.page.keyboard.type(answer)
    await app.press(at < answers.length - 1 ? 'Tab' : 'Enter')
  }
}

async function expectAccessible(app) {
  await app.page.evaluate(axe.source)
  const { violations } = await app.page.evaluate(() => window.axe.run('dialog'))
  expect(violations.map(({ id, nodes }) => `${id} ${nodes[0].target}`)).toEqual([])
}

test('Escape dismisses the welcome, until the user goes to choose a folder', async ({ office, open }) => {
  let app = await open('New', NO_CONFIG)
  await expect(app.dialog).toHaveAccessibleName('Welcome to CB Radio')
  await app.press('Escape')
  await expect(app.transmit).toBeFocused()
  await app.page.keyboard.type('testing\n')
  await expect(app.row('testing')).toHaveAttribute('data-state', 'sent')
  await app.quit()

  await office.say('Duck', 'welcome')
  app = await open('New', NO_CONFIG)
  await expect(app.dialog).toBeHidden()
  const offer = app.page.getByRole('region', { name: 'Set up' })
  await offer.getByRole('button', { name: 'Choose shared folder' }).click()
  await fillIn(app, 'Nina Novak', office.share)
  await expect(app.texts).toHaveText(['welcome'])
  await expect(app.person('Nina Novak')).toContainText('you')
  await expect(offer).toBeHidden()
})

test('a new user is led from a wrong folder to the office, by keyboard alone', async ({ office, open }) => {
  const before = '\ufeff; my own notes\r\nSound = No\r\n'
  const file = office.write(join(office.profile('New'), 'CB_USER.CFG'), Buffer.from(before, 'utf16le'))
  await office.say('Duck', 'welcome')
  office.write('CB_SITE.CFG', 'TextSize=200')
  const app = await open('New', NO_CONFIG)
  await app.resize(800, 500)
  await expect.poll(() => app.page.evaluate(() => innerHeight)).toBe(250)
  await fillIn(app, 'Maximilian Oberhuber', office.path('typo'))
  await expect(app.dialog.getByRole('alert')).toContainText('typo does not exist')
  await expect(app.dialog.getByRole('alert')).toBeInViewport({ ratio: 0.9 })
  await expectAccessible(app)
  await app.press('ControlOrMeta+a')
  await app.page.keyboard.type(`${office.folder}\n`)
  await expect(app.dialog).toHaveAccessibleName('Start a new office here?')
  await expect(app.dialog).toContainText(office.share)
  await expectAccessible(app)
  await app.press('Enter')

  await expect(app.texts).toHaveText(['welcome'])
  await expect(app.transmit).toBeFocused()
  await app.page.keyboard.type('thanks\n')
  await expect
    .poll(() => office.history())
    .toMatchObject([{ text: 'welcome' }, { text: 'thanks', handle: 'Maximilian O' }])
  expect(readFileSync(file, 'utf16le')).toBe(
    `${before}Handle=Maximilian O\r\nName=Maximilian Oberhuber\r\nDirectory=${office.share}\r\n`,
  )
})

test('a new office is started only on request, and then its path is offered', async ({ office, open }) => {
  const app = await open('Ann', { env: { CBDIRECTORY: undefined } })
  await fillIn(app, 'Ann Richardson', office.share)
  await expect(app.dialog).toHaveAccessibleName('Start a new office here?')
  await app.press('Enter')
  await expect(app.dialog.getByLabel('Your full name')).toHaveValue('Ann Richardson')
  expect(readdirSync(office.share)).toEqual([])
  await app.press('Enter')
  await app.dialog.getByRole('button', { name: 'Start a new office' }).click()
  await expect(app.dialog).toHaveAccessibleName('Your office is ready')
  await expectAccessible(app)
  await app.press('Enter')
  await expect.poll(() => app.app.evaluate(({ clipboard }) => clipboard.readText())).toBe(office.share)
  await app.press('Escape')
  await app.say('first')
  await expect.poll(() => office.history()).toMatchObject([{ text: 'first', handle: 'Ann' }])
})

test('with the folder set by the site it asks only for the name', async ({ office, open }) => {
  office.write('CB_SITE.CFG', 'Directory=share\nLock=Directory')
  const app = await open('New', NO_CONFIG)
  await expect(app.dialog.getByRole('textbox')).toHaveCount(1)
  await app.finish('Ann Richardson')
  expect(settingsOf(office, 'New')).toMatch(/^Handle=Ann Richardson\s+Name=Ann Richardson\s+$/)
  await app.press('ControlOrMeta+,')
  await expect(app.dialog.getByLabel('Shared folder')).toBeDisabled()
})

test('a profile from an earlier version is not greeted, and Settings has the name and the folder', async ({
  office,
  open,
}) => {
  office.write(join(office.profile('Old'), 'desktop.json'), '{"v":1}')
  mkdirSync(office.path('new'))
  const app = await open('Old', NO_CONFIG)
  await expect(app.dialog).toBeHidden()
  await app.press('ControlOrMeta+,')
  await expect(app.dialog.getByLabel('Full name')).toBeFocused()
  await fillIn(app, 'Ann Richardson', 'Sales', 'Seventeen letters', office.path('new'))
  await expect(app.dialog.getByRole('alert')).toContainText('up to 16')
  await app.dialog.getByLabel('Handle').fill('Annie')
  await app.dialog.getByLabel('Clock').selectOption('24-hour')
  await app.dialog.getByLabel('Compact layout').check()
  await app.dialog.getByRole('button', { name: 'Save' }).click()
  await app.dialog.getByRole('button', { name: 'Start a new office' }).click()
  await expect(app.dialog).toContainText('Your office is ready')
  expect(settingsOf(office, 'Old').trim().split(/\r?\n/)).toEqual([
    'Handle=Annie',
    'Clock=24',
    'Compact=Yes',
    'Department=Sales',
    'Name=Ann Richardson',
    `Directory=${office.path('new')}`,
  ])
})
