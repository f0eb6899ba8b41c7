// A host is a place to run tests other than this machine's Node: a Linux guest with real shares, Wine, or another Node.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { cachedFolder, root } from './folders.js'
import { noteNotRun } from './not-run.js'
import { runStep } from './programs.js'
import { SetupError } from './script.js'
import { hasCommand, isDebian, isRoot } from './system.js'
import { unpack } from './unpack.js'

/**
 * @typedef {object} Host
 * @property {string | undefined} whyNot Why this machine cannot provide the host, if it cannot.
 * @property {() => Promise<string> | string} prepare Sets the host up, and gives the program that runs commands on it.
 * @property {string[]} trial Arguments for a trial run of that program, which has to succeed.
 */

const whyNoRoot =
  isDebian && isRoot && process.arch === 'x64' ? undefined : 'It needs root on Debian or Ubuntu for x64.'
const whyNoConda = () => (hasCommand('micromamba') ? undefined : 'It needs micromamba, to fetch Node.')

/** @type {() => Host} */
export const realShares = () => ({
  whyNot:
    whyNoRoot ??
    (spawnSync('grep', ['-qx', 'ID=debian', '/etc/os-release']).status === 0
      ? undefined
      : "It needs Debian's build of User-Mode Linux."),
  async prepare() {
    process.env.SHARE_SERVERS = await unpack(['samba', 'cifs-utils', 'nfs-kernel-server', 'nfs-common'])
    return join(root, 'test/support/on-real-share')
  },
  trial: ['nfs', 'true'],
})

/** @type {() => Host} */
export const windowsNode = () => ({
  whyNot: whyNoRoot ?? whyNoConda(),
  prepare: () => join(root, 'test/support/windows-node'),
  trial: ['-e', '0'],
})

/** @type {() => Host} */
export const node24 = () => ({
  whyNot: process.platform === 'win32' ? 'conda-forge has no Node 24 for Windows.' : whyNoConda(),
  async prepare() {
    const folder = await cachedFolder('node-24', (scratch) => {
      const channel = ['--override-channels', '-c', 'conda-forge']
      runStep('micromamba', ['create', '-y', '-q', '-p', join(scratch, 'node'), ...channel, 'nodejs=24'])
      return join(scratch, 'node')
    })
    return join(folder, 'bin/node')
  },
  trial: ['-e', 'process.exit(process.versions.node.startsWith("24.") ? 0 : 1)'],
})

/**
 * Gives the host's program. If this machine cannot provide the host, notes that for the closing summary and gives
 * undefined. If the machine should be able to, and the host still does not start, the script fails.
 * @param {string} what The tests that need the host, in words for the summary.
 * @param {Host} host
 */
export async function startHost(what, { whyNot, prepare, trial }) {
  if (whyNot !== undefined) {
    noteNotRun(what, whyNot)
    return undefined
  }
  const program = await prepare()
  const { status, error } = spawnSync(program, trial, { stdio: ['ignore', 2, 2] })
  if (status === 0) return program
  const cause = error?.message ?? `it ended with status ${String(status)}`
  throw new SetupError(`This machine should be able to run ${what}, but ${program} does not start: ${cause}.`)
}
