import { rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { app } from 'electron'
import { replaceFile } from '../shared/node/local-files'

/** A desktop entry unescapes its value first, and then splits it much as a shell does. */
const quote = (word: string): string =>
  `"${word.replace(/["`$\\]/g, '\\$&')}"`.replaceAll('\\', '\\\\').replaceAll('%', '%%')

export async function setStartAtLogin(isWanted: boolean): Promise<void> {
  // A portable exe and an AppImage run from a folder that is gone at the next login.
  const path = process.env.PORTABLE_EXECUTABLE_FILE ?? process.env.APPIMAGE ?? process.execPath
  const args = process.defaultApp ? [app.getAppPath()] : []
  if (process.platform !== 'linux') {
    app.setLoginItemSettings({ openAtLogin: isWanted, path, args })
    return
  }
  const entry = join(
    process.env.XDG_CONFIG_HOME || join(homedir(), '.config'),
    'autostart',
    'cb-radio.desktop',
  )
  const command = [path, ...args].map(quote).join(' ')
  await (isWanted
    ? replaceFile(entry, `[Desktop Entry]\nType=Application\nName=CB Radio\nExec=${command}\n`)
    : rm(entry, { force: true }))
}
