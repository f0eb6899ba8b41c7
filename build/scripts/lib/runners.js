import { ensureRuntime } from './runtime.js'
import { foreground, installed, root } from './shell.js'
import { ensureSystem } from './system.js'

/**
 * The command line that runs one folder of test/ with Vitest.
 * @param {string} suite
 * @param {string[]} args
 */
export const vitest = (suite, args) => [installed('vitest/vitest.mjs'), 'run', `--mode=${suite}`, ...args]

/**
 * Runs a Node program that opens the app. It gets a display of its own, since it takes the focus and the clipboard.
 * @param {string[]} args
 */
export async function withDisplay(args) {
  const electron = await ensureRuntime()
  ensureSystem({ 'xvfb-run': 'xvfb', xauth: 'xauth' }, electron)
  const options = { cwd: root, env: { ...process.env, CB_TEST_ELECTRON: electron } }
  if (process.platform !== 'linux') return foreground(process.execPath, args, options)
  return foreground('xvfb-run', ['-a', '-s', '-screen 0 1920x1080x24', process.execPath, ...args], options)
}
