import { Notification, type BrowserWindow } from 'electron'
import type { Alert } from '../shared/common/ipc'
import { bringUp } from './main-window'

const MAX_SHOWN = 20

/** Linux notification servers read the body as markup. */
const asText = (body: string): string =>
  process.platform === 'linux'
    ? body.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
    : body

/** The system's notifications and the flashing of the taskbar. The page decides when. */
export class Popups {
  /** Also keeps each from the garbage collector, which would take its click handler. */
  private readonly shown = new Map<Alert, Notification>()

  constructor(
    private readonly window: BrowserWindow,
    private readonly onClick: (alert: Alert) => void,
  ) {
    window.on('focus', () => window.flashFrame(false))
  }

  raise(alert: Alert, { Popups: isWanted, Sound }: { Popups: boolean; Sound: boolean }): void {
    if (!this.window.isFocused()) this.window.flashFrame(true)
    if (!isWanted || !Notification.isSupported()) return
    const [oldest] = this.shown.keys()
    this.withdraw(
      (other) => other.channel === alert.channel || (other === oldest && this.shown.size >= MAX_SHOWN),
    )
    const notification = new Notification({ title: alert.title, body: asText(alert.body), silent: !Sound })
    notification.on('click', () => {
      this.withdraw((other) => other === alert)
      bringUp(this.window)
      this.onClick(alert)
    })
    this.shown.set(alert, notification)
    notification.show()
  }

  withdraw(isOver: (alert: Alert) => boolean): void {
    for (const [alert, notification] of this.shown) {
      if (!isOver(alert)) continue
      notification.close()
      this.shown.delete(alert)
    }
  }
}
