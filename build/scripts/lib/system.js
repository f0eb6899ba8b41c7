// Finds out what this machine has, and installs the system packages that it lacks.
import { spawnSync } from 'node:child_process'
import { runStep } from './programs.js'
import { printNotice, SetupError } from './script.js'

export const isRoot = process.getuid?.() === 0

export const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY)

/**
 * Gives the path of a command on the PATH. On Windows it always gives undefined.
 * @param {string} name
 */
export const pathOfCommand = (name) =>
  process.platform === 'win32'
    ? undefined
    : spawnSync('sh', ['-c', 'command -v "$0"', name], { encoding: 'utf8' }).stdout.trim() || undefined

/** @param {string} name */
export const hasCommand = (name) => pathOfCommand(name) !== undefined

/** True on Debian and on systems that are built on it, such as Ubuntu. */
export const isDebian = process.platform === 'linux' && hasCommand('apt-get')

/**
 * Debian 13 and Ubuntu 24.04 renamed some libraries with a "t64" suffix.
 * @param {string} name
 */
const localName = (name) =>
  spawnSync('apt-cache', ['show', `${name}t64`]).status === 0 ? `${name}t64` : name

/** @param {string[]} packages Debian's names for them. */
export const howToInstall = (packages) =>
  isDebian
    ? `Some system packages are missing. Run: sudo apt-get install ${packages.map(localName).join(' ')}`
    : `Install your system's equivalent of these packages: ${packages.join(' ')}`

/**
 * Gives the Debian packages that this machine lacks for these commands and for Electron. It checks only on Linux.
 * @param {Record<string, string>} commands Each command with its Debian package.
 * @param {string} [electron] The path of an Electron executable, whose libraries are checked too.
 */
export function missingPackages(commands, electron) {
  if (process.platform !== 'linux') return []
  const missing = Object.entries(commands)
    .filter(([command]) => !hasCommand(command))
    .map(([, debianPackage]) => debianPackage)
  if (electron && /not found/.test(String(spawnSync('ldd', [electron]).stdout))) {
    missing.push('libgtk-3-0', 'libnss3', 'libgbm1', 'libasound2')
  }
  return missing
}

/**
 * Installs the missing packages as root on Debian, and otherwise fails with advice on how to install them. Never use
 * this for a server, because installing a server also starts it. Use unpack.js for servers.
 * @param {Record<string, string>} commands
 * @param {string} [electron]
 */
export function ensureSystem(commands, electron) {
  const packages = missingPackages(commands, electron)
  if (packages.length === 0) return
  if (!isDebian || !isRoot) throw new SetupError(howToInstall(packages))
  printNotice(`Running as root, so installing system packages: ${packages.join(' ')}`)
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  runStep('apt-get', ['update', '-qq'], { env })
  runStep('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages.map(localName)], { env })
}
