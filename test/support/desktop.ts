// The real Electron app, driven by Playwright.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { _electron, errors, test as base, expect } from '@playwright/test'
import { isMac, keyOnMac } from './keys'
import { Office, ROOT } from './office'

export { expect }

/** One running app, with the parts of its window and the things that a user does in it. */
class Desktop {
  constructor(app, page) {
    this.app = app
    this.page = page
    this.process = app.process()
    this.exited = once(this.process, 'exit')
    this.logs = page.getByRole('log')
    this.window = page.locator('.window[data-current]')
    this.log = this.window.getByRole('log')
    this.transmit = this.window.getByRole('textbox', { name: 'Transmit' })
    this.texts = this.log.locator('.speech .text')
    this.roster = page.getByRole('complementary', { name: 'People' })
    this.status = page.getByRole('contentinfo')
    this.dialog = page.getByRole('dialog')
  }

  row = (text) => this.log.locator('.speech', { hasText: text })

  channel = (number) =>
    this.page
      .getByRole('navigation')
      .getByRole('button', { name: new RegExp(`^${String(number).padStart(2, '0')}`) })

  /** Opens the folded part of the channel list, so that all 19 channels have a button. */
  async unfoldChannels() {
    const fold = this.page.getByRole('navigation').getByRole('button', { name: 'Unused', expanded: false })
    if (await fold.isVisible()) await fold.click()
  }

  async clickChannel(number) {
    await this.unfoldChannels()
    await this.channel(number).click()
  }

  /** Someone's entry in the roster. */
  person = (name) => this.roster.getByRole('listitem').filter({ hasText: name })

  /** Those who are on the air, whether they are away or not. */
  get present() {
    return this.roster.locator('li:not([data-presence=off], [data-presence=unknown])')
  }

  /** Right-clicks something, and then clicks these menu items in turn. */
  async rightClick(target, ...names) {
    await target.click({ button: 'right' })
    await this.menu(...names)
  }

  conversation = (handle) =>
    this.page.getByRole('navigation').getByRole('button', { name: `Private, ${handle}` })

  menuItem = (name) =>
    this.page
      .locator('[role^=menuitem]')
      .and(this.page.getByLabel(name, { exact: true }))
      .last()

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(isMac ? keyOnMac(key) : key)
  }

  async say(text) {
    await this.transmit.fill(text)
    await this.transmit.press('Enter')
  }

  /** Types a slash command, and fails unless the app accepts it and clears the text box. */
  async command(text) {
    await this.say(text)
    await expect(this.transmit).toHaveValue('')
  }

  async drop(target, data) {
    const input = await this.page.context().newCDPSession(this.page)
    const { x, y } = await target.boundingBox()
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await input.send('Input.dispatchDragEvent', {
        type,
        x: x + 10,
        y: y + 10,
        data: { items: [], dragOperationsMask: 1, ...data },
      })
  }

  /** A line shows its buttons only under the pointer, and a new line can move it away, so this tries until it works. */
  async clickLineTool(text, label) {
    await expect(async () => {
      await this.row(text).hover()
      await this.row(text).getByLabel(label).click({ timeout: 5000 })
    }).toPass({ timeout: 30_000 })
  }

  /** Clicks these menu items in turn, from the menu bar down. */
  async menu(...names) {
    for (const name of names) await this.menuItem(name).click()
  }

  /** Answers the dialog's question, and waits for it to close. */
  async finish(text) {
    await this.answer(text)
    await expect(this.dialog).toBeHidden()
  }

  /** Answers one of several questions in a row. */
  async answerNext(text) {
    const asked = await this.dialog.textContent()
    await this.answer(text)
    await expect(this.dialog).not.toHaveText(asked)
  }

  async scramble(channel, password) {
    await this.menu('Channel', 'Scramble', channel)
    await this.finish(password)
  }

  /** The label of the highlighted menu item. */
  highlighted = () => this.page.evaluate(() => document.activeElement.ariaLabel)

  /** Resolves once the station follows the share, so that what is said next arrives live. */
  onAir = () => expect(this.present.first()).toBeVisible()

  /** Answers the dialog's question. */
  async answer(text) {
    await this.dialog.locator('input').first().fill(text)
    await this.press('Enter')
  }

  resize = (width, height) =>
    this.app.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height],
    )

  /**
   * Runs an action that ends the app, and gives the exit status and signal. The app may be gone before the action
   * returns, so Playwright's error about that is ignored.
   */
  async quitBy(action) {
    await action().catch((error) => {
      if (!/(has been|was) (closed|destroyed)/.test(error.message)) throw error
    })
    return this.exited
  }

  async quit() {
    if (this.process.exitCode === null && this.process.signalCode === null)
      await this.quitBy(() => this.app.close())
    await this.exited
  }

  /** Ends the app at once, as a crash would. */
  async kill() {
    process.kill(await this.app.evaluate(() => process.pid), 'SIGKILL')
    await this.exited
  }
}

const ATTACH_MS = 20_000

/** The inspector can lose the answer to a call that interrupts the busy main process. `work` must be safe to repeat. */
const evaluateAtStart = (app, work) =>
  app.evaluate(work).catch((error) => {
    if (!error.message.includes('garbage collected')) throw error
    return evaluateAtStart(app, work)
  })

async function launch(office, who, { env = {}, args = [] }) {
  const app = await _electron.launch({
    executablePath: process.env.CB_TEST_ELECTRON,
    args: [
      join(ROOT, 'test/support/app-for-playwright'),
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      // Without this flag, macOS would ask for the user's password.
      ...(isMac ? ['--use-mock-keychain'] : []),
      ...args,
    ],
    cwd: office.folder,
    // Playwright removes NODE_OPTIONS, so app-for-playwright reads a copy of it.
    env: office.env(who, { ...env, CB_TEST_NODE_OPTIONS: env.NODE_OPTIONS }),
    colorScheme: null,
  })
  const [id, exited] = [await evaluateAtStart(app, () => process.pid), once(app.process(), 'exit')]
  try {
    await evaluateAtStart(app, () => globalThis.letTheAppOpen())
    const desktop = new Desktop(app, await app.firstWindow({ timeout: ATTACH_MS }))
    desktop.errors = []
    desktop.page.on('pageerror', (error) => desktop.errors.push(error.message))
    desktop.page.on('console', (message) => message.type() === 'error' && desktop.errors.push(message.text()))
    await desktop.page.locator('textarea').first().waitFor({ timeout: ATTACH_MS })
    office.cleanUps.push(() => desktop.quit())
    return desktop
  } catch (error) {
    process.kill(id, 'SIGKILL')
    await exited
    throw error
  }
}

/**
 * Tries a second time, because Playwright fails to attach to about one new window in a hundred. This hides no fault of
 * the app, which starts every time without a debugger.
 */
const openDesktop = (office, who, options = {}) =>
  launch(office, who, options).catch((error) => {
    if (!(error instanceof errors.TimeoutError)) throw error
    console.warn(`Starting ${who}'s app once more: ${error.message}`)
    return launch(office, who, options)
  })

async function withOwnDisplay(use) {
  if (process.platform !== 'linux') return use()
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', '1920x1080x24', '-noreset', '-nolisten', 'tcp'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  )
  process.env.DISPLAY = `:${String((await once(server.stdout, 'data'))[0]).trim()}`
  delete process.env.WAYLAND_DISPLAY
  await use()
  server.kill()
}

/** A test also fails if any of its pages has thrown or logged an error. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  display: [async ({}, use) => withOwnDisplay(use), { scope: 'worker', auto: true }],
  // eslint-disable-next-line no-empty-pattern -- As above.
  async office({}, use) {
    const office = new Office()
    await use(office)
    await office.close()
  },
  async open({ office }, use) {
    const opened = []
    await use(async (who, options) => {
      opened.push(await openDesktop(office, who, options))
      return opened.at(-1)
    })
    expect(opened.flatMap(({ errors }) => errors)).toEqual([])
  },
})
