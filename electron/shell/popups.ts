import { app, type BrowserWindow } from 'electron'
import type { Alert } from '../../shared/common/ipc/contract'
import { bringUp } from './main-window'
import type { Notifier } from './notifiers'

const MAX_SHOWN = 20

/** The system's notifications and the flashing of the taskbar. The page decides when. */
export class Popups {
  /** What takes each down. It also keeps each from the garbage collector, which would take its click handler. */
  private readonly shown = new Map<Alert, () => void>()

  constructor(
    private readonly window: BrowserWindow,
    private readonly notify: Notifier,
    private readonly onClick: (alert: Alert) => void,
  ) {
    window.on('focus', () => window.flashFrame(false))
  }

  raise(alert: Alert, { Popups: isWanted, Sound }: { Popups: boolean; Sound: boolean }): void {
    // On macOS, flashing would bounce the Dock icon until the user gave in. This bounces it once.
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

  withdraw(isOver: (alert: Alert) => boolean): void {
    for (const [alert, takeDown] of this.shown) {
      if (!isOver(alert)) continue
      takeDown()
      this.shown.delete(alert)
    }
  }
}
