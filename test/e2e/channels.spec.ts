import { join } from 'node:path'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { textsOf } from '../support/office'
import { sessionBus } from '../support/session-bus'

const PASSWORD = 'far more than eight characters: größer 日本 '.repeat(20)
const withPassword = { env: { CBPASSWORD: PASSWORD } }
const NO_KEY_STORE = { args: ['--password-store=basic'] }

test('a disabled channel is silent and skipped, until it is enabled or tuned', async ({ office, open }) => {
  let app = await open('Bandit')
  await app.onAir()
  for (const channel of ['01', '02', '03']) await app.menu('Channel', 'Disable', channel)
  await app.unfoldChannels()
  await expect(app.channel(3)).toHaveAccessibleName('03, disabled')
  for (const channel of ['1', '2', '4']) await office.say('Duck', `on ${channel}`, ['-c', channel])
  await expect(app.channel(4)).toHaveAccessibleName('04, 1 unread')
  await expect(app.channel(2)).toHaveAccessibleName('02, disabled')
  await expect(app.texts).toHaveCount(0)
  await expect(app.window).toContainText('This channel is disabled')

  await app.quit()
  app = await open('Bandit')
  await app.menu('Channel', 'Enable', '01')
  await expect(app.texts).toHaveText(['on 1'])
  await app.press('Alt+c')
  await expect(app.log).toHaveAccessibleName('Channel 04')
  await app.menu('Channel', 'Tune', '19')
  await app.menu('Window', 'Channel')
  await expect(app.log).toHaveAccessibleName('Channel 01')
  await app.menu('Channel', 'Tune', '02')
  await expect(app.texts).toHaveText(['on 2'])
  await office.say('Duck', 'live again', ['-c', '2'])
  await expect(app.texts).toHaveText(['on 2', 'live again'])
})

test('scrambling hides lines from those without the password, and marks clear ones', async ({
  office,
  open,
}) => {
  const [bandit, duck] = [await open('Bandit'), await open('Duck')]
  await bandit.scramble('01', PASSWORD)
  await expect(bandit.window.getByRole('heading')).toHaveText('@ Channel 01')
  await expect(bandit.channel(1)).toHaveText('@01')
  await bandit.say('top secret')
  await expect(duck.window).toContainText('There are scrambled lines here')
  await duck.say('in the open')
  await duck.dialog.getByRole('button', { name: 'Send not scrambled' }).click()
  await expect(bandit.row('in the open').locator('.tag')).toHaveText('not scrambled')
  await expect(bandit.row('top secret').locator('.tag')).toHaveCount(0)

  await duck.scramble('01', 'another')
  await expect(duck.window).toContainText('under another password')
  await expect(duck.texts).toHaveText(['in the open'])
  await duck.window.getByRole('button', { name: 'Enter password' }).click()
  await duck.finish(PASSWORD)
  await office.say('Snowman', 'secret from cb', [], withPassword)
  await expect(duck.texts).toHaveText(['top secret', 'in the open', 'secret from cb'])
  await expect(duck.window).not.toContainText('under another password')

  await duck.menu('Channel', 'Unscramble', '01')
  await expect(duck.texts).toHaveText(['in the open'])
  await duck.say('clear again')
  await duck.dialog.getByRole('button', { name: 'Send not scrambled' }).click()
  await expect.poll(async () => textsOf(await office.history())).toEqual(['in the open', 'clear again'])
  await Promise.all([bandit.quit(), duck.quit()])
  expect(office.everythingIn(office.folder)).not.toMatch(/top secret|eight characters/)
})

test('after a restart with no key store the channel is locked, for the app and for cb', async ({
  office,
  open,
}) => {
  test.skip(process.platform !== 'linux', 'Only Linux can be without a key store.')
  let app = await open('Bandit', NO_KEY_STORE)
  await app.scramble('01', PASSWORD)
  await expect(app.log).toContainText('no key store')
  await app.kill()
  expect(office.everythingIn(join(office.profile('Bandit'), 'scrambled'))).toBe('')

  expect(await office.cb('Bandit', ['say', 'oops'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('CBPASSWORD'),
  })
  await office.say('Bandit', 'from cb', [], withPassword)
  app = await open('Bandit', NO_KEY_STORE)
  await expect(app.window).toContainText('Locked')
  const reply = await app.page.evaluate(() =>
    window.cb.request('say', { channel: 1, text: 'oops', beep: false, color: false }),
  )
  expect(reply.problem).toContain('locked')
  await app.say('wait for me')
  await expect(app.dialog).toContainText('Unlock channel 01')
  await app.finish(PASSWORD)
  await expect(app.transmit).toHaveValue('wait for me')
  await app.press('Enter')
  await expect
    .poll(async () => textsOf(await office.history([], withPassword)))
    .toEqual(['from cb', 'wait for me'])
  expect(await office.history()).toEqual([])
})

/** A session bus of our own with an unlocked GNOME keyring on it. */
async function startKeyring(office) {
  const home = office.path('keyring')
  office.write(join(home, 'placeholder'), '')
  const bus = await sessionBus(office, { HOME: home, XDG_DATA_HOME: home, XDG_RUNTIME_DIR: home })
  bus
    .start('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets'])
    .stdin.end('login password')
  await expect
    .poll(() => bus.run('secret-tool', ['store', '--label=ready', 'ready', 'yes'], 'yes').status)
    .toBe(0)
  return { env: bus.env, args: ['--password-store=gnome-libsecret'] }
}

test('a real key store remembers the password, and without it the channel locks', async ({
  office,
  open,
}) => {
  test.skip(...lacking('desktopServices'))
  const keyring = await startKeyring(office)
  let app = await open('Bandit', keyring)
  await app.scramble('01', PASSWORD)
  await app.say('remembered')
  await expect(app.row('remembered')).toHaveAttribute('data-state', 'sent')
  await app.menu('Channel', 'Scramble', '02')
  await app.dialog.getByRole('checkbox').uncheck()
  await app.finish(PASSWORD)
  await app.quit()
  expect(office.everythingIn(office.folder)).not.toContain('eight characters')

  app = await open('Bandit', keyring)
  await expect(app.texts).toHaveText(['remembered'])
  await expect(app.channel(2)).toHaveAccessibleName('02, locked')
  await app.quit()
  await expect((await open('Bandit', NO_KEY_STORE)).channel(1)).toHaveAccessibleName('01, locked')
})

test('earlier passwords go on reading, also after a restart, until the channel is unscrambled', async ({
  office,
  open,
}) => {
  test.skip(...lacking('desktopServices'))
  const under = (CBPASSWORD) => ({ env: { CBPASSWORD } })
  const keyring = await startKeyring(office)
  for (const word of ['first', 'second']) await office.say('Duck', `${word} line`, [], under(`${word} word`))
  let app = await open('Bandit', keyring)
  await app.scramble('01', 'second word')
  await app.scramble('01', 'third word')
  await expect(app.texts).toHaveText(['second line'])
  await app.window.getByRole('button', { name: 'Add an earlier password' }).click()
  await app.finish('first word')
  await app.command('third line')
  await expect(app.row('third line')).toHaveAttribute('data-state', 'sent')
  await app.quit()
  expect(textsOf(await office.history([], under('third word')))).toEqual(['third line'])
  expect(office.everythingIn(office.folder)).not.toMatch(/(first|second|third) word/)

  app = await open('Bandit', keyring)
  await expect(app.texts).toHaveText(['first line', 'second line', 'third line'])
  await app.menu('Channel', 'Unscramble', '01')
  await expect(app.texts).toHaveText([])
  expect(office.files(join(office.profile('Bandit'), 'scrambled'))).toEqual([])
})

test('a line waiting on a scrambled channel goes there scrambled, whatever happens next', async ({
  office,
  open,
}) => {
  const directory = office.path('later')
  const app = await open('Bandit', { env: { CBDIRECTORY: directory } })
  await app.clickChannel(7)
  await app.scramble('07', PASSWORD)
  await app.say('for 07 only')
  await app.clickChannel(1)
  await app.menu('Channel', 'Unscramble', '07')
  await expect(app.log).toContainText('07 is not scrambled now')
  office.write('later/back', '')
  await expect
    .poll(() => office.history([], { env: { CBDIRECTORY: directory, CBPASSWORD: PASSWORD } }))
    .toMatchObject([{ text: 'for 07 only', channel: 7, scrambled: true }])
})
