import { spawnSync } from 'node:child_process'
import { run, SetupError, tell } from './shell.js'

export const isRoot = process.getuid?.() === 0

export const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY)

/** @param {string} name */
const hasCommand = (name) =>
  spawnSync('sh', ['-c', 'PATH="$PATH:/usr/sbin" command -v "$0"', name]).status === 0

/**
 * Debian 13 and Ubuntu 24.04 renamed some libraries with a "t64" suffix.
 * @param {string} name
 */
const localName = (name) =>
  spawnSync('apt-cache', ['show', `${name}t64`]).status === 0 ? `${name}t64` : name

/** @param {string[]} packages Debian's names for them. */
function install(packages) {
  if (!hasCommand('apt-get')) {
    throw new SetupError(`Install your system's equivalent of these packages: ${packages.join(' ')}`)
  }
  if (!isRoot) {
    const names = packages.map(localName).join(' ')
    throw new SetupError(`Some system packages are missing. Run:\n\n  sudo apt-get install ${names}\n`)
  }
  tell(`Running as root, so installing system packages: ${packages.join(' ')}`)
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  run('apt-get', ['update', '-qq'], { env })
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages.map(localName)], { env })
}

/**
 * On Linux, makes sure of the commands (by their packages) and of the libraries that a runtime links to.
 * @param {Record<string, string>} commands
 * @param {string} [electron]
 */
export function ensureSystem(commands, electron) {
  if (process.platform !== 'linux') return
  const missing = Object.entries(commands)
    .filter(([command]) => !hasCommand(command))
    .map(([, debianPackage]) => debianPackage)
  if (electron && /not found/.test(String(spawnSync('ldd', [electron]).stdout))) {
    missing.push('libgtk-3-0', 'libnss3', 'libgbm1', 'libasound2')
  }
  if (missing.length > 0) install(missing)
}
