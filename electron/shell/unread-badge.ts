import { app, type BrowserWindow, type Tray } from 'electron'
import { countOf } from '../../shared/common/text/text'
import { trayImage } from './tray'

/** Shows the number of unread lines on the tray icon, on the Windows taskbar and in the macOS Dock. */
export class UnreadBadge {
  private count = 0

  constructor(
    private readonly window: BrowserWindow,
    private readonly tray: Tray | undefined,
  ) {
    // Windows forgets the overlay when the window is hidden, and when Explorer restarts.
    window.on('show', () => this.showTaskbarOverlay()).on('blur', () => this.showTaskbarOverlay())
  }

  show(count: number): void {
    if (count === this.count) return
    this.count = count
    this.tray?.setImage(trayImage(count))
    this.tray?.setToolTip(count > 0 ? `CB Radio: ${this.description}` : 'CB Radio')
    this.showTaskbarOverlay()
    if (process.platform === 'darwin') app.setBadgeCount(count)
  }

  private showTaskbarOverlay(): void {
    if (process.platform === 'win32')
      this.window.setOverlayIcon(this.count > 0 ? trayImage(this.count) : null, this.description)
  }

  private get description(): string {
    return countOf(this.count, 'unread line')
  }
}
