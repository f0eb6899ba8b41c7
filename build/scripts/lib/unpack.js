// Fetches Debian's servers for the tests. Installing a server would also enable it as a service of this machine, so
// its packages are only unpacked into the cache, which needs no root.
import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { delimiter, join } from 'node:path'
import { cachedFolder } from './folders.js'
import { runStep } from './programs.js'
import { printNotice } from './script.js'
import { hasCommand } from './system.js'

/**
 * Gives a folder with the files of these packages, and of any of their dependencies that this machine lacks.
 * @param {string[]} packages
 */
export function unpack(packages) {
  const wanted = `${fs.readFileSync('/etc/os-release', 'utf8')}${packages.join()}`
  return cachedFolder(
    `debian-${createHash('sha256').update(wanted).digest('hex').slice(0, 8)}`,
    (scratch) => {
      printNotice(`Unpacking into the cache: ${packages.join(' ')}`)
      for (const name of ['lists', 'archives'])
        fs.mkdirSync(join(scratch, name, 'partial'), { recursive: true })
      // apt gets package lists of its own here, because only root can update the system's lists.
      const options = [`Dir::State::Lists=${scratch}/lists`, `Dir::Cache=${scratch}`, 'Debug::NoLocking=1']
      const apt = ['-qq', ...[...options, 'APT::Sandbox::User=root'].flatMap((option) => ['-o', option])]
      runStep('apt-get', [...apt, 'update'])
      runStep('apt-get', [...apt, 'install', '--download-only', '--no-install-recommends', ...packages])

      const tree = join(scratch, 'tree')
      fs.mkdirSync(tree)
      for (const name of fs.readdirSync(join(scratch, 'archives')))
        if (name.endsWith('.deb')) runStep('dpkg', ['-x', join(scratch, 'archives', name), tree])
      return tree
    },
  )
}

/**
 * @param {string} variable
 * @param {string[]} folders
 */
function appendTo(variable, folders) {
  process.env[variable] = [process.env[variable], ...folders].filter(Boolean).join(delimiter)
}

/**
 * Puts the commands that this machine lacks on the PATH of every program that this process starts.
 * @param {Record<string, string>} commands Each command with its Debian package.
 */
export async function unpackCommands(commands) {
  const missing = Object.entries(commands).flatMap(([command, name]) => (hasCommand(command) ? [] : name))
  if (missing.length === 0) return
  const tree = await unpack(missing)
  const inTree = (/** @type {string} */ pattern) =>
    [join(tree, 'usr', pattern), join(tree, pattern)].filter((folder) => fs.existsSync(folder))
  const libraries = inTree('lib').flatMap((lib) => [
    lib,
    ...fs.readdirSync(lib).flatMap((name) => (name.includes('-linux-') ? join(lib, name) : [])),
  ])
  appendTo('PATH', [...inTree('bin'), ...inTree('sbin')])
  appendTo('LD_LIBRARY_PATH', libraries)
}
