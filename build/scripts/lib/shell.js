import { spawn, spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = join(dirname(fileURLToPath(import.meta.url)), '..', '..', '..')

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
  if (process.platform === 'win32') run(['npm', ...args].join(' '), [], { cwd, shell: true })
  else run('npm', args, { cwd })
}

/** @param {string} path A file under node_modules. */
export const installed = (path) => join(root, 'node_modules', path)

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
