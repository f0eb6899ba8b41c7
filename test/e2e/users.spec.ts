import { readFileSync } from 'node:fs'
import { expect, test } from '../support/desktop'
import { numbered, textsOf } from '../support/office'

/** Counts the sounds that the renderer really starts. */
async function countBeeps(app) {
  await app.page.evaluate(() => {
    const { start } = OscillatorNode.prototype
    window.sounds = new Set()
    OscillatorNode.prototype.start = function (...args) {
      window.sounds.add(this.context)
      start.apply(this, args)
    }
  })
  await app.onAir()
  return () => app.page.evaluate(() => window.sounds.size)
}

test('a disabled user leaves no sign, under any handle and after a restart', async ({ office, open }) => {
  let app = await open('Bandit')
  const beeps = await countBeeps(app)
  await office.listen('Pest')
  await office.say('Pest', 'noise')
  await office.say('Pest', 'more noise', ['-c', '2'])
  await expect(app.channel(2)).toHaveAccessibleName('02, 1 unread')
  await app.menu('File', 'Logfile', 'Open…')
  await app.finish('talk.log')
  await app.menu('Users', 'Disable', 'Pest')
  await expect(app.log.locator('.row')).toHaveText([/being recorded/, /Pest.? is disabled/])
  await expect(app.roster).not.toContainText('Pest')

  await office.say('Pest', 'disguised', ['-hAngel', '--beep'])
  await office.say('Pest', 'hidden', [], { env: { CBPASSWORD: 'x' } })
  await office.say('Pest', 'elsewhere', ['-c', '2'])
  await office.say('Namesake', 'I am another Pest', ['-hPest'])
  await expect(app.texts).toHaveText(['I am another Pest'])
  await expect(app.channel(2)).toHaveAccessibleName('02')
  await expect(app.window).not.toContainText(/scrambled|Angel/)
  expect(await beeps()).toBe(0)
  await app.quit()
  expect(readFileSync(office.path('talk.log'), 'utf8')).toMatch(/^[^\n]*I am another Pest\r?\n$/)
  expect(textsOf((await office.cb('Bandit', ['history', '--json'])).lines())).toEqual(['I am another Pest'])

  app = await open('Bandit')
  await expect(app.texts).toHaveText(['I am another Pest'])
  // The disabled Pest is still on the air, so the one who is listed is the namesake.
  await expect(app.roster.getByRole('listitem')).toHaveText([/Bandit/, /Pest.*last seen/])
  await expect(app.roster).toContainText('On the air 1')
  await app.menu('Users', 'Enable', 'Pest')
  await expect(app.texts).toHaveText(['noise', 'disguised', 'I am another Pest'])
  await expect(app.roster).toContainText('On the air 2')
})

test('others see a change of handle', async ({ open }) => {
  const [bandit, duck] = [await open('Bandit'), await open('Duck', { env: { CBHANDLE: undefined } })]
  await expect(bandit.roster.getByRole('listitem')).toHaveCount(2)
  await duck.press('F2', 'u', 'h')
  await duck.finish('Rubber Duck')
  await expect(bandit.log).toContainText(/is now .?Rubber Duck/)
  await duck.say('new name')
  await expect(bandit.row('new name').locator('.handle')).toHaveText('Rubber Duck')
})

test('a flood of beeps sounds once, and history and my own lines not at all', async ({ office, open }) => {
  await office.say('Duck', numbered(200, 'old'), ['--beep'])
  const app = await open('Bandit')
  const beeps = await countBeeps(app)
  await app.press('Alt+a', 'b')
  await app.say('mine')
  await expect(app.row('mine').getByRole('img', { name: 'Beep' })).toBeVisible()
  await office.say('Duck', 'plain')
  await expect(app.row('plain')).toBeVisible()
  expect(await beeps()).toBe(0)
  await office.say('Duck', numbered(50), ['--beep'])
  await expect(app.row('line 50')).toBeVisible()
  expect(await beeps()).toBe(1)
})

test('Sound=No keeps it quiet, and lines still come with the slowest Refresh=', async ({ office, open }) => {
  office.write('CB_USER.CFG', 'Sound=No\nRefresh=29')
  const app = await open('Bandit')
  const beeps = await countBeeps(app)
  await office.say('Duck', 'wake up', ['--beep'])
  await expect(app.row('wake up').getByRole('img', { name: 'Beep' })).toBeVisible({ timeout: 45_000 })
  expect(await beeps()).toBe(0)
})

test('Page shows success, failure and output, and stops a command that hangs', async ({ office, open }) => {
  office.write(
    'pager.cjs',
    `const name = process.argv[2]
     console.log(JSON.stringify(process.argv.slice(2)))
     if (name === 'nobody') process.exit(3)
     if (name === 'sleepy') setTimeout(() => {}, 60000)`,
  )
  office.write('CB_SITE.CFG', `Page="${process.execPath}" pager.cjs \\N "Come\\tnow" C:\\tools\\notify.ps1`)
  await office.say('Duck', 'morning')
  const app = await open('Bandit')
  const page = async (name) => {
    await app.menu('Users', 'Page…')
    await app.answer(name)
  }
  await page("O'Brien; $HOME")
  await expect(app.log).toContainText(
    `Paged \u2068O'Brien; $HOME\u2069. ["O'Brien; $HOME","Come\\tnow","C:\\\\tools\\\\notify.ps1"]`,
  )
  await app.menu('Users', 'Page…')
  await app.dialog.getByRole('option', { name: 'Duck' }).click()
  await expect(app.log).toContainText(/Paged .Duck.\.\sA call-out was left.*\["Duck",/s)
  await page('nobody')
  await expect(app.log).toContainText(/Could not page .nobody.: the Page command ended with status 3/)
  await page('--help')
  await expect(app.dialog.getByRole('alert')).toContainText('cannot start with -')
  await app.answer('sleepy')
  await expect(app.log).toContainText('did not finish within 15 seconds', { timeout: 40_000 })
})

test('with no Page= it calls a colleague in the app, by a typed or a picked name', async ({
  office,
  open,
}) => {
  for (const who of ['Duck', 'Snowman']) await office.say(who, 'morning')
  const app = await open('Bandit')
  await app.onAir()
  await app.menu('Users', 'Page…')
  await app.answer('Smokey')
  await expect(app.dialog.getByRole('alert')).toContainText('Nobody called "Smokey"')
  await app.finish('sno')
  await expect(app.log).toContainText(/Paged .Snowman., who is off the air/)
  await app.menu('Users', 'Page…')
  await app.dialog.getByRole('option', { name: 'Duck' }).click()
  await expect(app.log).toContainText(/Paged .Duck./)
  await app.command('/page duck')
  const callOuts = async (who) =>
    (await office.cb(who, ['history', '--json'])).lines().filter(({ channel }) => channel === null)
  const callOut = { handle: 'Bandit', text: 'is paging you.', beep: true }
  await expect.poll(() => callOuts('Duck')).toMatchObject([callOut, callOut])
  expect(await callOuts('Snowman')).toMatchObject([callOut])
  expect(await office.history()).toHaveLength(2)
})

test('with no Page= and no private messages, it says why nobody can be paged', async ({ office, open }) => {
  office.write('CB_SITE.CFG', 'Private=No')
  const app = await open('Bandit')
  await app.menu('Users', 'Page…')
  await app.answer('Duck')
  await expect(app.dialog.getByRole('alert')).toContainText('turned off private messages')
})
