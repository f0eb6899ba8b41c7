import { spawnSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { binFolder, isPackaged } from '../../shared/node/config/installation'

/**
 * Runs the `cb` command if a packaged app was started as in "CB-Radio.AppImage cb say hello". An AppImage is a single
 * file, so it has no bin folder that a user could reach. Returns the exit status, or undefined if `cb` was not asked
 * for.
 */
export function runAsCb(): number | undefined {
  const [word, ...args] = process.argv
    .slice(1)
    .filter((argument, at) => at > 0 || argument !== '--no-sandbox')
  if (!isPackaged || word !== 'cb') return undefined
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  return (
    spawnSync(process.execPath, [join(__dirname, 'cb.cjs'), ...args], { env, stdio: 'inherit' }).status ?? 1
  )
}

/** Adds the package's bin folder to PATH, so that `cb` works in File › DOS even in a portable copy. */
export function putCbOnPath(): void {
  if (isPackaged) process.env.PATH = [process.env.PATH, binFolder].filter(Boolean).join(delimiter)
}
