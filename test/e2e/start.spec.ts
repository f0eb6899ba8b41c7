import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { expect, test } from '../support/desktop'
import { ROOT, textsOf } from '../support/office'

test("it takes the manual's flags and files, and shows what is wrong in them", async ({ office, open }) => {
  office.write('Extra.cfg', 'Channel 01=Lobby\nRefrsh=2')
  const app = await open('Bandit', { args: ['-hCrazy Ivan!', '-#42', 'Extra.cfg'] })
  await expect(app.status).toContainText('Crazy Ivan!')
  await expect(app.log).toHaveAccessibleName('Channel 01 Lobby')
  await expect(app.log).toContainText('Extra.cfg, line 2: "Refrsh" is not a keyword. Did you mean "Refresh"?')
})

test('the theme and the channel are remembered', async ({ open }) => {
  const background = (app) => app.page.evaluate(() => getComputedStyle(document.body).backgroundColor)
  let app = await open('Bandit')
  await app.menu('Window', 'Theme', 'Light')
  await expect.poll(() => background(app)).toBe('rgb(253, 252, 250)')
  await app.menu('Window', 'Theme', 'Dark')
  await expect.poll(() => background(app)).toBe('rgb(22, 25, 29)')
  await app.clickChannel(19)
  await app.quit()
  app = await open('Bandit')
  expect(await background(app)).toBe('rgb(22, 25, 29)')
  await expect(app.log).toHaveAccessibleName('Channel 19')
})

test('a window that was on a lost monitor opens on one that exists', async ({ office, open }) => {
  office.write(
    join(office.profile('Bandit'), 'desktop.json'),
    JSON.stringify({ bounds: { x: 5000, y: -900, width: 900, height: 600 } }),
  )
  const { window, screen } = await (
    await open('Bandit')
  ).app.evaluate((electron) => ({
    window: electron.BrowserWindow.getAllWindows()[0].getBounds(),
    screen: electron.screen.getPrimaryDisplay().workArea,
  }))
  expect(window).toEqual({ x: screen.x + screen.width - 900, y: screen.y, width: 900, height: 600 })
})

test('damaged saved state is named, kept and done without', async ({ office, open }) => {
  office.write(join(office.profile('Bandit'), 'desktop.json'), '{"layout":{"ro')
  office.write(join(office.profile('Bandit'), 'CB_USER.CFG'), Buffer.alloc(64))
  const app = await open('Bandit')
  await expect(app.log).toContainText('desktop.json is damaged')
  await expect(app.log).toContainText('CB_USER.CFG holds only NUL bytes')
  expect(readdirSync(office.profile('Bandit'))).toContainEqual(expect.stringMatching(/^desktop.json.damaged/))
})

test('a second copy on one profile gives way to the first', async ({ office, open }) => {
  const app = await open('Bandit')
  const second = await office.cb('Bandit', [])
  expect(second).toMatchObject({ status: 0, stderr: expect.stringContaining('already open') })
  await office.say('Bandit', 'from cb, beside the app')
  await expect(app.texts).toHaveText(['from cb, beside the app'])
})

test.describe('the npm scripts', () => {
  test.skip(process.platform === 'win32', 'They are ended here through their process group.')

  function npm(office, args) {
    const child = spawn('npm', ['--prefix', ROOT, ...args], {
      cwd: office.folder,
      env: office.env('Bandit'),
      detached: true,
    })
    const run = {
      stderr: '',
      stop: () => (child.exitCode === null && process.kill(-child.pid, 'SIGINT'), ended),
    }
    const ended = once(child, 'close')
    child.stderr.on('data', (text) => (run.stderr += text))
    office.cleanUps.push(() => child.signalCode === null && run.stop())
    return run
  }
  const handlesOn = async (office, CBDIRECTORY) =>
    (await office.cb('Duck', ['who', '--json'], { env: { CBDIRECTORY } })).lines().map(({ handle }) => handle)

  test('npm start hands on its flags, and builds nothing that is fresh', async ({ office }) => {
    const run = npm(office, ['start', '--', '-hCrazy Ivan!'])
    await expect.poll(() => handlesOn(office, office.share)).toEqual(['Crazy Ivan!'])
    await run.stop()
    expect(run.stderr).not.toMatch(/Building|Installing/)
    expect(await handlesOn(office, office.share)).toEqual([])
  })

  test('npm run demo opens an office on a folder that it then removes', async ({ office }) => {
    const run = npm(office, ['run', 'demo'])
    await expect.poll(() => run.stderr).toMatch(/office is in/)
    const [, share] = /office is in (.*share)\./.exec(run.stderr)
    await expect.poll(() => handlesOn(office, share)).toEqual(expect.arrayContaining(['Alex', 'Rubber Duck']))
    await run.stop()
    expect(existsSync(share)).toBe(false)
  })
})

test.describe('the page is locked down', () => {
  test('it has no Node, runs no inline code, goes nowhere and cannot misuse a request', async ({
    office,
    open,
  }) => {
    const requests = []
    const server = createServer((request, response) => (requests.push(request.url), response.end())).listen(
      0,
      '127.0.0.1',
    )
    await once(server, 'listening')
    office.cleanUps.push(() => server.close())
    const app = await open('Bandit')
    const home = app.page.url()

    const preferences = await app.app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    )
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
    const outcome = await app.page.evaluate(async (url) => {
      document.head.append(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      )
      const opened = window.open(url)
      const fetched = await fetch(url).then(
        () => true,
        () => false,
      )
      location.href = url
      const { request } = window.cb
      const replies = [
        await request('say', { channel: 20, text: 'x', beep: false, color: false }),
        await request('constructor'),
        await request('openUrl', 'file:///etc/passwd'),
      ]
      return {
        node: typeof process,
        ran: 'ran' in window,
        opened,
        fetched,
        refused: replies.map((reply) => 'problem' in reply),
      }
    }, `http://127.0.0.1:${server.address().port}/`)
    expect(outcome).toEqual({
      node: 'undefined',
      ran: false,
      opened: null,
      fetched: false,
      refused: [true, true, true],
    })
    expect(
      await app.app.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows().map(({ webContents }) => webContents.getURL()),
      ),
    ).toEqual([home])
    expect(requests).toEqual([])
    expect(app.errors.splice(0).join()).toContain('Content Security Policy')
  })

  test('its own scheme serves nothing but its own files', async ({ open }) => {
    const app = await open('Bandit')
    const load = (path) =>
      app.app.evaluate(async ({ BrowserWindow }, url) => {
        const window = new BrowserWindow({ show: false })
        const outcome = await window.loadURL(url).then(
          () => 'loaded',
          ({ code }) => code,
        )
        window.destroy()
        return outcome
      }, `cb-radio://app/${path}`)
    for (const path of ['../node/cb.cjs', '..%2fnode%2fcb.cjs', 'assets/..%5c..%5cnode%5ccb.cjs'])
      expect(await load(path)).toBe('ERR_FILE_NOT_FOUND')
  })

  test('it asks the network for nothing, not even a dictionary', async ({ office, open }) => {
    const app = await open('Bandit', { args: [`--log-net-log=${office.path('net.json')}`] })
    await app.page.keyboard.type('misspeled wurds\n')
    await expect.poll(async () => textsOf(await office.history())).toEqual(['misspeled wurds'])
    await app.quit()
    const log = readFileSync(office.path('net.json'), 'utf8')
    expect(log).toContain('"events"')
    expect(log.match(/"(url|host)":"(?!file:)[^"]*"/g)).toBeNull()
  })
})
