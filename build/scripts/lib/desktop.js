import { ensureRuntime, requireDisplay } from './runtime.js'
import { ensureSystem } from './system.js'

/**
 * Does all the set-up that opening a window needs, and gives the path of the Electron executable.
 * @param {() => void} prepareProject
 */
export async function prepareDesktop(prepareProject) {
  requireDisplay()
  prepareProject()
  const electron = await ensureRuntime()
  ensureSystem({}, electron)
  // Terminals inside Electron-based editors set this, and it would make the app start as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE
  return electron
}
