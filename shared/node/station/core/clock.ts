const REMEASURE_MS = 10 * 60_000
const JUMP_MS = 1000

/** How far a file's time may lag: a kernel tick, or two seconds where times are kept in whole seconds. */
const lagOf = (mtime: number): number => (mtime % 1000 === 0 ? 2000 : 20)

/** This PC's clock, corrected toward the file server's. */
export class ServerClock {
  private offset = 0
  private measured?: { wall: number; monotonic: number }

  now(): number {
    return Math.round(Date.now() + this.offset)
  }

  /** True also when the PC's clock has been set, or the PC has slept, since the last measurement. */
  get isStale(): boolean {
    if (!this.measured) return true
    const elapsed = performance.now() - this.measured.monotonic
    return elapsed > REMEASURE_MS || Math.abs(Date.now() - this.measured.wall - elapsed) > JUMP_MS
  }

  /** @param write Writes a file on the share and gives its modification time. */
  async measure(write: () => Promise<number>): Promise<void> {
    const before = Date.now()
    const mtime = await write()
    const after = Date.now()
    // The true offset lies between these two. Taking the one nearest zero leaves a good clock alone.
    this.offset = Math.min(Math.max(0, mtime - after), mtime + lagOf(mtime) - before)
    this.measured = { wall: after, monotonic: performance.now() }
  }
}
