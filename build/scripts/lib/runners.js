// What the scripts for tests and benchmarks share: choosing a suite, starting Vitest, and a virtual display.
import { inNodeModules, root } from './folders.js'
import { runScriptWithSummary } from './not-run.js'
import { runInForeground } from './programs.js'
import { ensureRuntime } from './runtime.js'
import { SetupError } from './script.js'
import { ensureSystem } from './system.js'

/** The commands that make a virtual display, each with its Debian package. */
export const DISPLAY_COMMANDS = { 'xvfb-run': 'xvfb', xauth: 'xauth' }

/**
 * Runs the suite that the first argument on the command line names, and passes the other arguments to it. With no
 * arguments, runs every suite in turn until one fails. Each suite does its own set-up.
 * @param {Record<string, (args: string[]) => Promise<number>>} suites
 */
export function runSuites(suites) {
  const [only, ...args] = process.argv.slice(2)
  return runScriptWithSummary(async () => {
    if (only !== undefined && !(only in suites))
      throw new SetupError(`There is no suite "${only}": choose from ${Object.keys(suites).join(', ')}.`)
    for (const [name, suite] of Object.entries(suites)) {
      const status = (only ?? name) === name ? await suite(args) : 0
      if (status !== 0) return status
    }
    return 0
  })
}

/**
 * The command line that runs one of the suites in vitest.config.ts.
 * @param {string} suite
 * @param {string[]} args
 */
export const vitest = (suite, args) => [inNodeModules('vitest/vitest.mjs'), 'run', `--mode=${suite}`, ...args]

/**
 * Runs a Node program that opens the app. On Linux the program gets a virtual display, because the app would otherwise
 * take over the user's keyboard focus and clipboard.
 * @param {string[]} args
 * @param {string} [runtime] The Electron executable, if it is known already.
 */
export async function withDisplay(args, runtime) {
  const electron = runtime ?? (await ensureRuntime())
  ensureSystem(DISPLAY_COMMANDS, electron)
  // From version 38, Electron takes the user's Wayland session over any DISPLAY unless it is told otherwise.
  const options = { cwd: root, env: { ...process.env, CB_TEST_ELECTRON: electron, XDG_SESSION_TYPE: 'x11' } }
  if (process.platform !== 'linux') return runInForeground(process.execPath, args, options)
  // Use a UTF-8 locale, as a desktop does. Without one, Chromium loses a dropped file whose path is not ASCII.
  Object.assign(options.env, { LC_ALL: 'C.UTF-8' })
  return runInForeground(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1920x1080x24', process.execPath, ...args],
    options,
  )
}
