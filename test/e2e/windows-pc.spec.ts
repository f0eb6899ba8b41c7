// The app as it runs on a Windows PC. Files follow Windows' rules, and the events that only Windows sends are raised by
// hand.
import { existsSync, mkdirSync, readdirSync, readFileSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { expect as expectSoon, test } from '../support/desktop'
import { textsOf, WINDOWS_RULES } from '../support/office'

const WINDOWS = { env: WINDOWS_RULES }

// A folder listing can be ten seconds old, and a change can take two listings to show.
const expect = expectSoon.configure({ timeout: 60_000 })
test.describe.configure({ timeout: 300_000 })

test('two apps and a cb talk, change channel, go away, restart and go on talking', async ({
  office,
  open,
}) => {
  const cb = await office.listen('Duck', ['--json'], WINDOWS)
  let [ann, bob] = [await open('Ann', WINDOWS), await open('Bob', WINDOWS)]
  const said = []
  async function allTalk(when, channel) {
    const lines = ['Ann', 'Bob', 'Duck'].map((who) => `${who} ${when}`)
    await Promise.all([ann.onAir(), bob.onAir()])
    await ann.command(lines[0])
    await bob.command(lines[1])
    await office.say('Duck', lines[2], ['-c', channel], WINDOWS)
    for (const app of [ann, bob])
      for (const line of lines) await expect(app.row(line)).toHaveAttribute('data-state', 'sent')
    said.push(...lines)
    await expect.poll(() => textsOf(cb.lines()).sort()).toEqual(said.toSorted())
  }

  await allTalk('at first', '1')
  for (const app of [ann, bob]) await app.command('/join 7')
  await bob.command('/away at the dentist')
  await allTalk('on seven', '7')
  await expect(ann.roster).toContainText('at the dentist')

  await Promise.all([ann.quit(), bob.kill()])
  ;[ann, bob] = [await open('Ann', WINDOWS), await open('Bob', WINDOWS)]
  await allTalk('after a restart', '7')
  for (const app of [ann, bob]) await expect(app.texts).toHaveCount(6)
  expect(textsOf(await office.history([], WINDOWS)).sort()).toEqual(said.toSorted())
})

test('with the VPN down it names the likely causes, and sends when the VPN is back', async ({
  office,
  open,
}) => {
  const app = await open('Ann', WINDOWS)
  await app.onAir()
  office.setWindows({ isNetworkDown: true })
  await app.say('from the train')
  await expect(app.page.locator('body')).toContainText('the network or VPN may be down')
  office.setWindows({})
  await expect(app.row('from the train')).toHaveAttribute('data-state', 'sent')
})

async function logfileOffered(office, app) {
  mkdirSync(office.path('Documents'))
  await app.app.evaluate(({ app }, path) => app.setPath('documents', path), office.path('Documents'))
  await app.menu('File', 'Logfile', 'Open…')
  return app.dialog.getByRole('textbox').inputValue()
}

test('started in a folder that takes no files, it offers a logfile in Documents', async ({
  office,
  open,
}) => {
  office.setWindows({ readOnlyFolders: [office.folder] })
  expect(await logfileOffered(office, await open('Ann', WINDOWS))).toBe(office.path('Documents/cb.log'))
})

test('the portable exe keeps nothing in the temporary folder that it runs in', async ({ office, open }) => {
  const exe = office.write('stick/CB-Radio.exe', '')
  const app = await open('Ann', {
    env: { PORTABLE_EXECUTABLE_FILE: exe, PORTABLE_EXECUTABLE_DIR: office.path('stick') },
  })
  expect(await logfileOffered(office, app)).toBe(office.path('Documents/cb.log'))
})

test('at log-off it signs off, and has kept its place', async ({ office, open }) => {
  const app = await open('Ann')
  const onAir = async () => (await office.cb('Bob', ['who', '--json'])).lines().map(({ handle }) => handle)
  await expect.poll(onAir).toEqual(['Ann'])
  await app.resize(901, 602)
  await expect.poll(() => office.everythingIn(office.profile('Ann'), /desktop\.json$/)).toContain('"bounds"')
  await app.quitBy(() =>
    app.app.evaluate(({ BrowserWindow }) => {
      BrowserWindow.getAllWindows()[0].emit('session-end')
      process.kill(process.pid, 'SIGKILL')
    }),
  )
  await expect.poll(onAir).toEqual([])
  const again = await open('Ann')
  await expect.poll(() => again.page.evaluate(() => [innerWidth, innerHeight])).toEqual([901, 602])
})

test('it holds up a log-off only while a file is being copied, and then quits', async ({ office, open }) => {
  const path = office.write('big.bin', '')
  truncateSync(path, 20_000_000)
  const app = await open('Ann', WINDOWS)
  const objectsToLogOff = () =>
    app.app.evaluate(({ BrowserWindow }) => {
      let objects = false
      BrowserWindow.getAllWindows()[0].emit('query-session-end', { preventDefault: () => (objects = true) })
      return objects
    })
  expect(await objectsToLogOff()).toBe(false)

  office.setWindows({ openElsewhere: '\\.copying$' })
  await app.command('/attach big.bin')
  await expect(app.window.locator('.draft-extras')).toContainText('big.bin')
  await app.press('Enter')
  await expect.poll(() => existsSync(join(office.profile('Ann'), 'uploads'))).toBe(true)
  expect(await objectsToLogOff()).toBe(true)
  await app.quitBy(async () => office.setWindows({}))

  await office.listen('Ann')
  await expect.poll(async () => (await office.cb('Bob', ['save', 'big.bin', 'saved'])).status).toBe(0)
  expect(readdirSync(office.path('saved'))).toEqual(['big.bin'])
  expect(readFileSync(office.path('saved/big.bin'))).toHaveLength(20_000_000)
})
