/** The longest that a link waits between two tries at its server, and a little more. */
const LONGEST_WAIT_MS = 90_000

/** A server that shuts down drops its clients one after another. */
const JUST_LEFT_MS = 10_000

/** The other offices on an IRC channel, by their links' user name. After an outage, what has waited is for them too. */
export class OtherOffices {
  /** Infinity for those that are there. */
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

  /** Call when we are back. The pauses between tries grow with the outage, and so does the wait for the others. */
  noteRejoined(present: readonly string[], awayMs: number): void {
    for (const office of present) this.notePresent(office)
    this.deadline = performance.now() + Math.min(LONGEST_WAIT_MS, JUST_LEFT_MS + 2 * awayMs)
  }

  /** Tells whether any has not come. */
  stopWaiting(): boolean {
    const { size } = this.awaited
    this.awaited = new Set()
    return size > 0
  }
}
