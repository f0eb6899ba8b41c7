// npm test [-- unit|integration|e2e [ARGUMENTS FOR THE RUNNER]]
import { noteNotRun } from './lib/not-run.js'
import { DISPLAY_COMMANDS, runSuites, vitest, withDisplay } from './lib/runners.js'
import { ensureRuntime } from './lib/runtime.js'
import { foreground, installed, root, SetupError, tell } from './lib/shell.js'
import { ensureSystem, howToInstall, isDebian, isRoot, missingPackages } from './lib/system.js'
import { unpackCommands } from './lib/unpack.js'

/** Here the scripts can get all that the tests need, so failing to get it is a failure. */
const canInstall = isDebian && isRoot

/**
 * Gets what this user can get. Tests that lack something say so themselves: see test/support/needs.ts.
 * @param {Record<string, string>} programs Commands, each with its Debian package.
 * @param {Record<string, string>} servers The same, for those that must not be installed.
 */
async function provide(programs, servers) {
  if (canInstall) ensureSystem(programs)
  if (!isDebian) return
  try {
    await unpackCommands(servers)
  } catch (error) {
    if (canInstall || !(error instanceof SetupError)) throw error
    tell(`${error.message}. The tests that need these packages will be skipped.`)
  }
}

/** @param {string[]} args */
const unit = (args) => foreground(process.execPath, vitest('unit', args), { cwd: root })

/** @param {string[]} args */
async function integration(args) {
  // Two IRC servers, the services that SASL needs, and a client to talk to.
  await provide(
    { script: 'bsdutils', telnet: 'telnet', openssl: 'openssl' },
    { ngircd: 'ngircd', inspircd: 'inspircd', anope: 'anope', irssi: 'irssi' },
  )
  return foreground(process.execPath, vitest('integration', args), { cwd: root })
}

/** @param {string[]} args */
async function e2e(args) {
  const electron = await ensureRuntime()
  const missing = missingPackages(DISPLAY_COMMANDS, electron)
  if (missing.length > 0 && !canInstall) {
    noteNotRun('all the tests of the desktop app', howToInstall(missing))
    return 0
  }
  ensureSystem(DISPLAY_COMMANDS, electron)
  // A real key store, notification server, tray and keyboard. `secret-tool` and `notify-send` bring libraries that Chromium loads.
  await provide(
    { script: 'bsdutils' },
    {
      'dbus-daemon': 'dbus-daemon',
      'dbus-send': 'dbus-bin',
      'gnome-keyring-daemon': 'gnome-keyring',
      dunst: 'dunst',
      'notify-send': 'libnotify-bin',
      'status-notifier-watcher': 'haskell-status-notifier-item-utils',
      'secret-tool': 'libsecret-tools',
      xdotool: 'xdotool',
    },
  )
  return withDisplay([installed('@playwright/test/cli.js'), 'test', ...args], electron)
}

if (canInstall) ensureSystem({ ps: 'procps' })
await runSuites({ unit, integration, e2e })
