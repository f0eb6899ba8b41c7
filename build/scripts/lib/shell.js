import { spawn, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = join(dirname(fileURLToPath(import.meta.url)), '..', '..', '..')

export const isCheckout = existsSync(join(root, 'electron.vite.config.ts'))

const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'cb-radio')

/**
 * Gives a folder of the cache, which is either whole or not there.
 * @param {string} name
 * @param {(scratch: string) => Promise<string> | string} make Makes the folder somewhere in `scratch`, and says where.
 */
export async function cached(name, make) {
  const folder = join(cache, name)
  if (existsSync(folder)) return folder
  mkdirSync(cache, { recursive: true })
  const scratch = mkdtempSync(join(cache, 'partial-'))
  try {
    const made = await make(scratch)
    // Another checkout may have got there first.
    if (!existsSync(folder)) renameSync(made, folder)
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
  return folder
}

/** Has the node_modules with Electron. A copy that npm has installed for all users cannot write to itself. */
export const toolFolder = isCheckout ? root : join(cache, 'tools')

/** A failure whose message says all that the user needs. */
export class SetupError extends Error {}

/** @param {string} text */
export function tell(text) {
  console.error(`[cb-radio] ${text}`)
}

/**
 * Runs a set-up step. Its output goes to standard error, which keeps standard output for the program.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options })
  if (status !== 0) {
    throw new SetupError(
      `"${command} ${args.join(' ')}" failed: ${error?.message ?? `status ${String(status)}`}`,
    )
  }
}

/**
 * @param {string[]} args Plain words only: on Windows npm is a batch file, so they pass through the shell.
 * @param {string} [cwd]
 */
export function npm(args, cwd = root) {
  // Under "npm install -g" or "npm pack --dry-run", these would be handed down.
  const isInherited = (/** @type {string} */ name) =>
    /^npm_config_(global|location|prefix|dry.run)$/i.test(name)
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isInherited(name)))
  if (process.platform === 'win32') run(['npm', ...args].join(' '), [], { cwd, env, shell: true })
  else run('npm', args, { cwd, env })
}

/** @param {string} path A file under node_modules. */
export const installed = (path) => join(toolFolder, 'node_modules', path)

/**
 * Runs a program in the foreground, hands it our signals, and gives its exit status.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>}
 */
export function foreground(command, args, options) {
  const child = spawn(command, args, { stdio: 'inherit', ...options })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) {
    process.on(signal, () => child.kill(signal))
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (status) => resolve(status ?? 1))
  })
}

/** @param {() => Promise<number> | number} script */
export async function main(script) {
  try {
    process.exitCode = await script()
  } catch (error) {
    if (!(error instanceof SetupError)) throw error
    tell(error.message)
    process.exitCode = 1
  }
}
