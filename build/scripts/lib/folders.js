// Where the project, its npm packages and the user's cache are.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = join(dirname(fileURLToPath(import.meta.url)), '..', '..', '..')

/** False in a copy that npm has installed, which has the built program and no source. */
export const isCheckout = existsSync(join(root, 'electron.vite.config.ts'))

const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'cb-radio')

/**
 * Gives a folder in the cache, and makes it first if it is missing. It is made elsewhere and then renamed into place,
 * so a run that is interrupted never leaves half a folder.
 * @param {string} name
 * @param {(scratch: string) => Promise<string> | string} make Makes the folder inside `scratch`, and gives its path.
 */
export async function cachedFolder(name, make) {
  const folder = join(cache, name)
  if (existsSync(folder)) return folder
  mkdirSync(cache, { recursive: true })
  const scratch = mkdtempSync(join(cache, 'partial-'))
  try {
    const made = await make(scratch)
    // Another checkout may have made the folder in the meantime.
    if (!existsSync(folder)) renameSync(made, folder)
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
  return folder
}

/**
 * The folder whose node_modules has Electron. A copy that npm has installed for all users cannot write to its own
 * folder, so it uses the cache.
 */
export const toolFolder = isCheckout ? root : join(cache, 'tools')

/** @param {string} path A file under node_modules. */
export const inNodeModules = (path) => join(toolFolder, 'node_modules', path)
