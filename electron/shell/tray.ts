import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { app, Menu, nativeImage, Tray, type BrowserWindow, type NativeImage } from 'electron'
import { bringUp } from './main-window'
import { ICON_PX, iconPixels } from './tray-icon'

/** Electron makes a Linux tray icon whether or not anything shows it, so the desktop is asked first. */
async function hasTray(): Promise<boolean> {
  if (process.platform !== 'linux') return true
  const question = [
    '--session',
    '--print-reply',
    '--dest=org.freedesktop.DBus',
    '/org/freedesktop/DBus',
    'org.freedesktop.DBus.NameHasOwner',
    'string:org.kde.StatusNotifierWatcher',
  ]
  // If no session bus address is set, dbus-send would start a new bus.
  if (!/^(unix|tcp):/.test(process.env.DBUS_SESSION_BUS_ADDRESS ?? '')) return false
  // No answer means no tray, and the window then closes instead of hiding.
  const answer = await promisify(execFile)('dbus-send', question, { timeout: 2000 }).catch(() => undefined)
  return answer?.stdout.includes('true') === true
}

export function trayImage(unread: number): NativeImage {
  const scaleFactor = process.platform === 'darwin' ? 2 : 1
  return nativeImage.createFromBitmap(iconPixels(unread), { width: ICON_PX, height: ICON_PX, scaleFactor })
}

/**
 * Puts the app's icon in the tray, or returns undefined if the desktop has no tray. While `closesToTray` returns true,
 * closing the window only hides it.
 */
export async function openTray(
  window: BrowserWindow,
  closesToTray: () => boolean,
): Promise<Tray | undefined> {
  if (!(await hasTray())) return undefined
  const tray = new Tray(trayImage(0)).on('click', () => bringUp(window))
  tray.setToolTip('CB Radio')
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: 'Open CB Radio', click: () => bringUp(window) },
      { label: 'Quit', click: () => app.quit() },
    ]),
  )
  let isQuitting = false
  app.on('before-quit', () => (isQuitting = true)).on('activate', () => bringUp(window))
  window.on('close', (event) => {
    if (isQuitting || !closesToTray()) return
    event.preventDefault()
    window.hide()
  })
  return tray
}
