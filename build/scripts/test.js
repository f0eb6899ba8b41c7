// npm test [-- unit|e2e [ARGUMENTS FOR THE RUNNER]]
import { ensureBuild } from './lib/project.js'
import { ensureRuntime } from './lib/runtime.js'
import { foreground, installed, main, root, SetupError } from './lib/shell.js'
import { ensureSystem } from './lib/system.js'

const [only, ...runnerArguments] = process.argv.slice(2)

/** A real key store, for the test of remembered passwords. `secret-tool` brings the library that Chromium loads. */
const KEY_STORE = {
  'dbus-daemon': 'dbus',
  'gnome-keyring-daemon': 'gnome-keyring',
  'secret-tool': 'libsecret-tools',
}

const unit = () =>
  foreground(process.execPath, [installed('vitest/vitest.mjs'), 'run', ...runnerArguments], { cwd: root })

async function e2e() {
  const electron = await ensureRuntime()
  ensureSystem({ 'xvfb-run': 'xvfb', xauth: 'xauth', ...KEY_STORE }, electron)
  const playwright = [installed('@playwright/test/cli.js'), 'test', ...runnerArguments]
  const options = { cwd: root, env: { ...process.env, CB_TEST_ELECTRON: electron } }
  if (process.platform !== 'linux') return foreground(process.execPath, playwright, options)
  // Always a display of its own: the tests take the focus and the clipboard.
  return foreground(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1920x1080x24', process.execPath, ...playwright],
    options,
  )
}

await main(async () => {
  const suites = Object.entries({ unit, e2e }).filter(([name]) => only === undefined || name === only)
  if (suites.length === 0) throw new SetupError(`There is no suite "${String(only)}": choose unit or e2e.`)
  ensureBuild()
  ensureSystem({ ps: 'procps' })
  for (const [, suite] of suites) {
    const status = await suite()
    if (status !== 0) return status
  }
  return 0
})
