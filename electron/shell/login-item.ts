// Starts the app at login. If the user turns that off in the system's own settings, the app leaves it off.
import { readFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { app } from 'electron'
import { ifMissing } from '../../shared/common/model/errors'
import { replaceFile } from '../../shared/node/util/local-files'
import { removeFile } from '../../shared/node/util/portable-fs'
import type { DesktopState } from '../radio/desktop-state'

// A portable exe and an AppImage run from a temporary folder that is gone at the next login, so register the original
// file.
const program = process.env.PORTABLE_EXECUTABLE_FILE ?? process.env.APPIMAGE ?? process.execPath

const desktopEntry = join(
  process.env.XDG_CONFIG_HOME || join(homedir(), '.config'),
  'autostart',
  'cb-radio.desktop',
)

/** Escapes twice, because the Exec value of a desktop entry is first unescaped and then split much as a shell would. */
const quote = (word: string): string =>
  `"${word.replace(/["`$\\]/g, '\\$&')}"`.replaceAll('\\', '\\\\').replaceAll('%', '%%')

async function isTurnedOffInSystem(registered: string): Promise<boolean> {
  if (process.platform === 'darwin') return app.getLoginItemSettings().status === 'requires-approval'
  if (process.platform === 'win32') {
    // Without the quotes, Electron cuts the path at its first space.
    const { launchItems } = app.getLoginItemSettings({ path: `"${registered}"` })
    return launchItems.some(({ enabled }) => !enabled)
  }
  const entry = await readFile(desktopEntry, 'utf8').catch(ifMissing(''))
  return /^(Hidden=true|X-GNOME-Autostart-enabled=false)$/m.test(entry)
}

export async function setStartAtLogin(state: DesktopState, isWanted: boolean): Promise<void> {
  const args = process.defaultApp ? [app.getAppPath()] : []
  if (process.platform !== 'linux') app.setLoginItemSettings({ openAtLogin: isWanted, path: program, args })
  else if (!isWanted) await removeFile(desktopEntry)
  else {
    const command = [program, ...args].map(quote).join(' ')
    await replaceFile(desktopEntry, `[Desktop Entry]\nType=Application\nName=CB Radio\nExec=${command}\n`)
  }
  state.update({ loginProgram: isWanted ? program : undefined })
}

/** Call this at each start if StartAtLogin=Yes. It registers the program once, and again if the program moves. */
export async function keepStartAtLogin(state: DesktopState): Promise<void> {
  const { loginProgram } = state.value
  if (loginProgram === program || (await isTurnedOffInSystem(loginProgram ?? program))) return
  await setStartAtLogin(state, true)
}
