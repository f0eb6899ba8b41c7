import { powerMonitor, type WebContents } from 'electron'

const CHECK_MS = 10_000

/** Whether the user is away: by their own word, or because the screen is locked or has not been touched. */
export class AutoAway {
  private chosen?: string
  private isLocked = false
  private touchedAt = performance.now()
  private reported?: string

  /** @param idleMinutes 0 turns the automatic part off. */
  constructor(
    page: WebContents,
    private readonly idleMinutes: () => number,
    private readonly onChange: (message: string | undefined) => void,
  ) {
    const setLocked = (isLocked: boolean) => () => {
      this.isLocked = isLocked
      this.check()
    }
    powerMonitor.on('lock-screen', setLocked(true)).on('unlock-screen', setLocked(false))
    page.on('before-input-event', () => {
      this.touchedAt = performance.now()
      if (this.reported !== this.chosen) this.check()
    })
    setInterval(() => this.check(), CHECK_MS).unref()
  }

  choose(message: string | undefined): void {
    this.chosen = message
    this.check()
  }

  private get automatic(): string | undefined {
    const seconds = 60 * this.idleMinutes()
    if (seconds === 0) return undefined
    // Linux has no event for the lock, but the state tells of it.
    const state = powerMonitor.getSystemIdleState(seconds)
    if (this.isLocked || state === 'locked') return 'Screen locked'
    return state === 'idle' && performance.now() - this.touchedAt > 1000 * seconds ? 'Idle' : undefined
  }

  private check(): void {
    const message = this.chosen ?? this.automatic
    if (message !== this.reported) this.onChange((this.reported = message))
  }
}
