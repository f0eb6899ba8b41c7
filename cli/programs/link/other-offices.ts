/** A little more than the longest pause between a link's tries to reconnect. */
const LONGEST_WAIT_MS = 90_000

/**
 * A server that shuts down drops its clients one by one, so a link that left within this time before we lost the
 * channel is taken to have been cut off too.
 */
const JUST_LEFT_MS = 10_000

/**
 * Tracks the other offices on an IRC channel, each by the user name of its link. After an outage, our backlog is held
 * until their links are back too, since they would otherwise miss it.
 */
export class OtherOffices {
  /** When each office left, or Infinity while it is present. */
  private readonly leftAt = new Map<string, number>()
  private awaited = new Set<string>()
  private deadline = 0

  /** How much longer to hold lines back. */
  get waitMs(): number {
    return this.awaited.size === 0 ? 0 : Math.max(0, this.deadline - performance.now())
  }

  notePresent(office: string): void {
    this.leftAt.set(office, Infinity)
    this.awaited.delete(office)
  }

  noteLeft(office: string): void {
    if (this.leftAt.has(office)) this.leftAt.set(office, performance.now())
  }

  /** Call when we have lost the channel. */
  noteDisconnected(): void {
    for (const [office, time] of this.leftAt)
      if (performance.now() - time < JUST_LEFT_MS) this.awaited.add(office)
    this.leftAt.clear()
  }

  /**
   * Call when we are back on the channel. The other links retry less often the longer the outage, so the wait grows
   * with it.
   */
  noteRejoined(present: readonly string[], awayMs: number): void {
    for (const office of present) this.notePresent(office)
    this.deadline = performance.now() + Math.min(LONGEST_WAIT_MS, JUST_LEFT_MS + 2 * awayMs)
  }

  /** Returns whether any office has not come back. */
  stopWaiting(): boolean {
    const { size } = this.awaited
    this.awaited = new Set()
    return size > 0
  }
}
