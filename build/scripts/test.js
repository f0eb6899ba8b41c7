// npm test [-- unit|e2e [ARGUMENTS FOR THE RUNNER]]
import { ensureBuild } from './lib/project.js'
import { vitest, withDisplay } from './lib/runners.js'
import { foreground, installed, main, root, SetupError } from './lib/shell.js'
import { ensureSystem } from './lib/system.js'

const [only, ...runnerArguments] = process.argv.slice(2)

function unit() {
  // Two IRC servers, the services that SASL needs, and a client to talk to.
  ensureSystem({ ngircd: 'ngircd', inspircd: 'inspircd', anope: 'anope', irssi: 'irssi', openssl: 'openssl' })
  return foreground(process.execPath, vitest('unit', runnerArguments), { cwd: root })
}

function e2e() {
  // A real key store, notification server and tray. `secret-tool` and `notify-send` bring the libraries that Chromium loads.
  ensureSystem({
    'dbus-daemon': 'dbus',
    'gnome-keyring-daemon': 'gnome-keyring',
    dunst: 'dunst',
    'notify-send': 'libnotify-bin',
    'status-notifier-watcher': 'haskell-status-notifier-item-utils',
    'secret-tool': 'libsecret-tools',
  })
  return withDisplay([installed('@playwright/test/cli.js'), 'test', ...runnerArguments])
}

await main(async () => {
  const suites = Object.entries({ unit, e2e }).filter(([name]) => only === undefined || name === only)
  if (suites.length === 0) throw new SetupError(`There is no suite "${String(only)}": choose unit or e2e.`)
  ensureBuild()
  ensureSystem({ ps: 'procps', script: 'bsdutils', telnet: 'telnet' })
  for (const [, suite] of suites) {
    const status = await suite()
    if (status !== 0) return status
  }
  return 0
})
