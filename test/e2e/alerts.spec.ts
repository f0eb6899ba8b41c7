// These tests use a real notification server and a real tray host, on a session bus of their own.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { numbered } from '../support/office'
import { sessionBus } from '../support/session-bus'

test.skip(...lacking('desktopServices'))

async function notificationServer(office) {
  const bus = await sessionBus(office)
  const config = office.write('dunstrc', '[urgency_normal]\ntimeout = 0\n')
  const dunst = bus.start('dunst', ['-conf', config])
  await expect.poll(() => bus.has('org.freedesktop.Notifications')).toBe(true)
  let log = ''
  bus.start('dbus-monitor', ['--session', 'member=Notify']).stdout.on('data', (text) => (log += text))
  await expect.poll(() => log).toContain('Name')
  return {
    options: { env: bus.env },
    /** The title and the body of each notification that has been raised. */
    raised: () =>
      [...log.matchAll(/uint32 \d+\n\s+string ".*"\n\s+string "(.*)"\n\s+string "([^]*?)"\n\s+array/g)].map(
        ([, title, body]) => `${title}: ${body}`.replace(/[\u2068\u2069]/g, ''),
      ),
    showing: () => Number(bus.run('dunstctl', ['count', 'displayed']).stdout),
    click: () => bus.run('dunstctl', ['action', '0']),
    raise: (title, body) => bus.run('notify-send', [title, body]),
    async stop() {
      dunst.kill()
      await expect.poll(() => bus.has('org.freedesktop.Notifications')).toBe(false)
    },
  }
}

test('a mention raises a notification that opens its line, and a delete withdraws it', async ({
  office,
  open,
}) => {
  const server = await notificationServer(office)
  const app = await open('ann', server.options)
  await app.onAir()
  await office.say('Duck', ['planning', '(ann) <b>see</b> this', ...numbered(60)], ['-c', '2'])
  await expect.poll(server.raised).toEqual(['Duck on 02: (ann) &lt;b&gt;see&lt;/b&gt; this'])
  await expect(app.channel(2)).toHaveAccessibleName('02, 62 unread, for you')
  await expect(app.page).toHaveTitle('(62) CB Radio')
  await expect.poll(server.showing).toBe(1)
  server.click()
  await expect(app.row('see</b> this')).toBeInViewport()
  await expect(app.log.locator('[data-picked][data-mention]')).toHaveCount(1)

  const bob = await open('Bob')
  await bob.command('/msg ann a private word')
  await expect.poll(() => server.raised().slice(1)).toEqual(['Bob: A private message'])
  await expect.poll(server.showing).toBe(1)
  await bob.conversation('ann').click()
  await expect(bob.row('a private word').getByLabel('Delivered')).toBeVisible()
  await bob.say('/delete')
  await bob.dialog.getByRole('button', { name: 'Delete' }).click()
  await expect.poll(server.showing).toBe(0)
  await expect(app.conversation('Bob')).toHaveAccessibleName('Private, Bob')
})

test('watch words, alert levels and do not disturb decide what is raised', async ({ office, open }) => {
  office.write('CB_USER.CFG', 'Watch=invoice, café\nAlertAll=4')
  const server = await notificationServer(office)
  const app = await open('Ann', server.options)
  await app.command('/join 3')
  await app.command('/alerts none')
  await app.command('/join 1')
  await app.onAir()
  await office.say('Duck', 'Ann, I am in your window')
  await office.say('Duck', 'Ann, I am silenced', ['-c', '3', '--beep'])
  await office.say('Duck', 'nothing special', ['-c', '2'])
  await office.say('Duck', 'to the CAFE', ['-c', '2'])
  await expect.poll(server.raised).toEqual(['Duck on 02: to the CAFE'])
  await expect(app.channel(3)).toHaveAccessibleName(/1 unread.*muted/)
  await expect(app.page).toHaveTitle('(2) CB Radio')

  await app.command('/dnd')
  await expect(app.status).toContainText('do not disturb')
  await office.say('Duck', 'invoice!', ['-c', '5'])
  await expect(app.channel(5)).toHaveAccessibleName(/1 unread/)
  await app.status.getByText('do not disturb').click()
  await expect(app.status).not.toContainText('do not disturb')
  await office.say('Duck', 'anything', ['-c', '4'])
  await expect.poll(() => server.raised().slice(1)).toEqual(['Duck on 04: anything'])
})

test('what came while the app was closed is unread, with one summary, until it is read', async ({
  office,
  open,
}) => {
  const server = await notificationServer(office)
  await office.say('Duck', 'from before Ann ever came', ['-c', '2'])
  const first = await open('Ann')
  await first.onAir()
  await office.say('Duck', 'seen')
  await office.say('Duck', 'not seen', ['-c', '3'])
  await expect(first.channel(3)).toHaveAccessibleName('03, 1 unread')
  await expect(first.row('seen')).toBeVisible()
  await expect.poll(() => office.everythingIn(office.profile('Ann'), /desktop\.json$/)).toContain('since')
  await first.quit()
  await office.say('Duck', numbered(200, 'Ann!'), ['-c', '2', '--beep'])
  await office.say('Duck', 'missed')

  const second = await open('Ann', server.options)
  await expect(second.channel(2)).toHaveAccessibleName('02, 99+ unread, for you')
  await expect(second.channel(3)).toHaveAccessibleName('03, 1 unread')
  await expect(second.log).toContainText(/seen.*New.*missed/)
  await expect.poll(server.raised).toEqual(['Duck on 02: Ann! 1\nand 199 more lines for you'])
  await second.clickChannel(2)
  await expect(second.log.getByText('Ann! 1', { exact: true })).toBeInViewport()
  await expect.poll(server.showing).toBe(0)
  await second.command('/read')
  await expect(second.page).toHaveTitle('(1) CB Radio')
  await second.quit()
  expect(server.raised()).toHaveLength(1)

  const third = await open('Ann')
  await expect(third.channel(3)).toHaveAccessibleName('03, 1 unread')
  await expect(third.page).toHaveTitle('(1) CB Radio')
})

test('a notification that the system refuses is reported', async ({ office, open }) => {
  const server = await notificationServer(office)
  const app = await open('Ann', server.options)
  await app.onAir()
  await office.say('Duck', 'Ann?', ['-c', '2'])
  await expect.poll(server.raised).toHaveLength(1)
  await server.stop()
  await office.say('Duck', 'Ann!', ['-c', '3'])
  await expect(app.log).toContainText(/A notification could not be shown.*notification settings/)
})

test('the portable exe raises no notification of the kind that makes a shortcut', async ({
  office,
  open,
}) => {
  const server = await notificationServer(office)
  const app = await open('Ann', {
    env: { ...server.options.env, PORTABLE_EXECUTABLE_FILE: office.path('a.exe') },
  })
  await app.onAir()
  await app.page
    .evaluate(() => window.cb.request('alert', { channel: 2, title: 'Duck on 02', body: 'Ann?' }))
    .then((reply) => expect(reply).not.toHaveProperty('problem'))
  server.raise('Test', 'the end')
  await expect.poll(server.raised).toEqual(['Test: the end'])
})

const closeWindow = (app) =>
  app.app.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()))

test('the tray has the unread count and keeps a closed window, and without one closing quits', async ({
  office,
  open,
}) => {
  office.write('CB_USER.CFG', 'CloseToTray=Yes')
  const bus = await sessionBus(office)
  const bare = await open('Ann', { env: bus.env })
  await bare.press('Control+,')
  await expect(bare.dialog.getByLabel('Close to the tray')).toBeDisabled()
  await bare.quitBy(() => closeWindow(bare))

  const WATCHER = 'org.kde.StatusNotifierWatcher'
  bus.start('status-notifier-watcher')
  await expect.poll(() => bus.has(WATCHER)).toBe(true)
  bus.call(
    `--dest=${WATCHER}`,
    '/StatusNotifierWatcher',
    `${WATCHER}.RegisterStatusNotifierHost`,
    `string:${WATCHER}`,
  )
  const app = await open('Ann', { env: bus.env })
  const property = (owner, path, ...names) =>
    bus.call(
      `--dest=${owner}`,
      path,
      'org.freedesktop.DBus.Properties.Get',
      ...names.map((name) => `string:${name}`),
    )
  const item = () =>
    /string "([^"/]+)/.exec(
      property(WATCHER, '/StatusNotifierWatcher', WATCHER, 'RegisteredStatusNotifierItems'),
    )?.[1]
  const isShown = () => app.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible())
  await expect.poll(item).toBeDefined()
  await app.onAir()
  await closeWindow(app)
  await expect.poll(isShown).toBe(false)
  await office.say('Duck', numbered(3), ['-c', '2'])
  await expect
    .poll(() => property(item(), '/StatusNotifierItem', 'org.kde.StatusNotifierItem', 'ToolTip'))
    .toContain('3 unread lines')
  bus.call(
    `--dest=${item()}`,
    '/StatusNotifierItem',
    'org.kde.StatusNotifierItem.Activate',
    'int32:0',
    'int32:0',
  )
  await expect.poll(isShown).toBe(true)
})

test('Settings saves what was changed, and uses it at once', async ({ office, open }) => {
  const env = { XDG_CONFIG_HOME: office.path('config') }
  const entry = office.path('config/autostart/cb-radio.desktop')
  const app = await open('Ann', { env })
  await app.menu('File', 'Settings…')
  await app.dialog.getByLabel('Watch words').fill('lunch, #1; go')
  await app.dialog.getByLabel('Theme').selectOption('1990')
  await app.dialog.getByLabel('Text size').selectOption('150')
  await app.dialog.getByLabel('Start when I log in').check()
  await app.dialog.getByRole('button', { name: 'Save' }).click()
  await expect(app.dialog).toBeHidden()
  expect(readFileSync(join(office.profile('Ann'), 'CB_USER.CFG'), 'utf8')).toBe(
    'StartAtLogin=Yes\nTextSize=150\nTheme=1990\nWatch=lunch, #1; go\n',
  )
  expect(readFileSync(entry, 'utf8')).toContain(`Exec="${process.env.CB_TEST_ELECTRON}"`)
  await office.say('Duck', 'Lunch?')
  await expect(app.row('Lunch?')).toHaveAttribute('data-mention')
  await app.quit()

  const again = await open('Ann', { env })
  await expect.poll(() => again.page.evaluate(() => devicePixelRatio)).toBe(1.5)
  await again.press('Control+,')
  await again.dialog.getByLabel('Start when I log in').uncheck()
  await again.dialog.getByRole('button', { name: 'Save' }).click()
  await expect.poll(() => existsSync(entry)).toBe(false)
})

test("a start does not undo the system's own switch for starting at login", async ({ office, open }) => {
  office.write('CB_USER.CFG', 'StartAtLogin=Yes')
  const env = { XDG_CONFIG_HOME: office.path('config') }
  const entry = office.path('config/autostart/cb-radio.desktop')
  const first = await open('Ann', { env })
  await expect.poll(() => existsSync(entry)).toBe(true)
  await first.quit()

  const turnedOff = `${readFileSync(entry, 'utf8')}Hidden=true\n`
  office.write(entry, turnedOff)
  // The second time, the program has also moved.
  for (const APPIMAGE of [undefined, office.path('moved.AppImage')]) {
    const app = await open('Ann', { env: { ...env, APPIMAGE } })
    await app.onAir()
    await app.quit()
    expect(readFileSync(entry, 'utf8')).toBe(turnedOff)
  }
})

test('on a full disk a setting is refused, and the old ones and the draft are kept', async ({
  office,
  open,
}) => {
  test.skip(...lacking('mounts'))
  office.mountDisk(office.profile('Ann'), 'size=40m')
  const config = office.write(join(office.profile('Ann'), 'CB_USER.CFG'), 'Theme=1990\n')
  const app = await open('Ann')
  await app.onAir()
  office.fillDisk(office.profile('Ann'))
  await app.say('keep me')
  await expect(app.page.getByRole('alert')).toContainText('disk is full')
  await app.menu('Window', 'Theme', 'Light')
  await expect(app.log).toContainText(/Cannot save .*CB_USER.CFG: the disk is full/)
  await expect(app.transmit).toHaveValue('keep me')
  expect(readFileSync(config, 'utf8')).toBe('Theme=1990\n')
})
