import { powerMonitor, type WebContents } from 'electron'

const CHECK_MS = 10_000

/** Decides whether the user is away: because they have said so, or because the screen is locked or the PC is idle. */
export class AutoAway {
  private chosenMessage?: string
  private isLocked = false
  private lastInputAt = performance.now()
  private reportedMessage?: string

  /** @param idleMinutes If this returns 0, the user is away only when they say so. */
  constructor(
    renderer: WebContents,
    private readonly idleMinutes: () => number,
    private readonly onChange: (message: string | undefined) => void,
  ) {
    const setLocked = (isLocked: boolean) => () => {
      this.isLocked = isLocked
      this.check()
    }
    powerMonitor.on('lock-screen', setLocked(true)).on('unlock-screen', setLocked(false))
    renderer.on('before-input-event', () => {
      this.lastInputAt = performance.now()
      if (this.reportedMessage !== this.chosenMessage) this.check()
    })
    setInterval(() => this.check(), CHECK_MS).unref()
  }

  /** Sets or clears the user's own away message, which wins over an automatic message. */
  choose(message: string | undefined): void {
    this.chosenMessage = message
    this.check()
  }

  private get automaticMessage(): string | undefined {
    const seconds = 60 * this.idleMinutes()
    if (seconds === 0) return undefined
    // Linux sends no event when the screen is locked, but the idle state shows it.
    const state = powerMonitor.getSystemIdleState(seconds)
    if (this.isLocked || state === 'locked') return 'Screen locked'
    return state === 'idle' && performance.now() - this.lastInputAt > 1000 * seconds ? 'Idle' : undefined
  }

  private check(): void {
    const message = this.chosenMessage ?? this.automaticMessage
    if (message !== this.reportedMessage) this.onChange((this.reportedMessage = message))
  }
}
