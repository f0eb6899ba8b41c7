import { app, type BrowserWindow } from 'electron'
import type { Alert } from '../../shared/common/ipc/contract'
import { bringUp } from './main-window'
import type { Notifier } from './notifiers'

const MAX_SHOWN = 20

/** Shows an alert as a system notification, and flashes the taskbar. The renderer decides what deserves an alert. */
export class Popups {
  /**
   * For each alert, the function that removes its notification. Holding the function also keeps the notification from
   * being garbage-collected, which would lose its click handler.
   */
  private readonly shown = new Map<Alert, () => void>()

  constructor(
    private readonly window: BrowserWindow,
    private readonly notify: Notifier,
    private readonly onClick: (alert: Alert) => void,
  ) {
    window.on('focus', () => window.flashFrame(false))
  }

  raise(alert: Alert, { Popups: isWanted, Sound }: { Popups: boolean; Sound: boolean }): void {
    // On macOS, flashing would bounce the Dock icon until the user switched to the app, so bounce it once instead.
    if (app.dock && isWanted) app.dock.bounce('informational')
    if (!app.dock && !this.window.isFocused()) this.window.flashFrame(true)
    if (!isWanted) return
    const [oldest] = this.shown.keys()
    this.withdraw(
      (other) => other.channel === alert.channel || (other === oldest && this.shown.size >= MAX_SHOWN),
    )
    const onClick = () => {
      this.withdraw((other) => other === alert)
      bringUp(this.window)
      this.onClick(alert)
    }
    this.shown.set(alert, this.notify({ title: alert.title, body: alert.body, isSilent: !Sound, onClick }))
  }

  withdraw(shouldWithdraw: (alert: Alert) => boolean): void {
    for (const [alert, remove] of this.shown) {
      if (!shouldWithdraw(alert)) continue
      remove()
      this.shown.delete(alert)
    }
  }
}
