import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { app, Menu, nativeImage, Tray, type BrowserWindow } from 'electron'
import { countOf } from '../../shared/common/text/text'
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
  // Without an address, asking would start a bus.
  if (!/^(unix|tcp):/.test(process.env.DBUS_SESSION_BUS_ADDRESS ?? '')) return false
  const answer = await promisify(execFile)('dbus-send', question, { timeout: 2000 }).catch(() => undefined)
  return answer?.stdout.includes('true') === true
}

/** Shows the unread count in the tray and on the taskbar, and keeps a closed window there if the user wants that. */
export class UnreadSign {
  tray?: Tray
  private count = 0

  private constructor(private readonly window: BrowserWindow) {}

  static async open(window: BrowserWindow, closesToTray: () => boolean): Promise<UnreadSign> {
    const sign = new UnreadSign(window)
    // Windows forgets the overlay when the window is hidden, and when Explorer restarts.
    window.on('show', () => sign.showOverlay()).on('blur', () => sign.showOverlay())
    if (!(await hasTray())) return sign
    sign.tray = new Tray(sign.icon).on('click', () => bringUp(window))
    sign.tray.setToolTip('CB Radio')
    sign.tray.setContextMenu(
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
    return sign
  }

  show(count: number): void {
    if (count === this.count) return
    this.count = count
    this.tray?.setImage(this.icon)
    this.tray?.setToolTip(count > 0 ? `CB Radio: ${this.words}` : 'CB Radio')
    this.showOverlay()
    if (process.platform === 'darwin') app.setBadgeCount(count)
  }

  private showOverlay(): void {
    if (process.platform === 'win32')
      this.window.setOverlayIcon(this.count > 0 ? this.icon : null, this.words)
  }

  private get words(): string {
    return countOf(this.count, 'unread line')
  }

  private get icon() {
    const scaleFactor = process.platform === 'darwin' ? 2 : 1
    return nativeImage.createFromBitmap(iconPixels(this.count), {
      width: ICON_PX,
      height: ICON_PX,
      scaleFactor,
    })
  }
}
