// Runs other programs.
import { spawn, spawnSync } from 'node:child_process'
import { root } from './folders.js'
import { SetupError } from './script.js'

/**
 * Runs a set-up step. Its output goes to standard error, which keeps standard output for the program.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function runStep(command, args, options) {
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
  // npm passes its options to scripts in these variables. Under "npm install -g" or "npm pack --dry-run" they would
  // change what the inner npm does.
  const isInherited = (/** @type {string} */ name) =>
    /^npm_config_(global|location|prefix|dry.run)$/i.test(name)
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isInherited(name)))
  if (process.platform === 'win32') runStep(['npm', ...args].join(' '), [], { cwd, env, shell: true })
  else runStep('npm', args, { cwd, env })
}

/**
 * Runs a program in the foreground, passes SIGINT and SIGTERM on to it, and gives its exit status.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>}
 */
export function runInForeground(command, args, options) {
  const child = spawn(command, args, { stdio: 'inherit', ...options })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) {
    process.on(signal, () => child.kill(signal))
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (status) => resolve(status ?? 1))
  })
}
