const REMEASURE_MS = 10 * 60_000
const JUMP_MS = 1000

/** A file's time can lag by a kernel tick, or by two seconds on a file system that keeps whole seconds. */
const lagOf = (mtime: number): number => (mtime % 1000 === 0 ? 2000 : 20)

/** This PC's clock, corrected toward the file server's. */
export class ServerClock {
  private offset = 0
  private measured?: { wall: number; monotonic: number }

  now(): number {
    return Math.round(Date.now() + this.offset)
  }

  /** Whether to measure again: the last measurement is old, or the PC has slept or had its clock set since then. */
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
    // The true offset lies between `mtime - after` and `mtime + lag - before`. Taking the value in that range that is
    // nearest to zero leaves a correct clock alone.
    this.offset = Math.min(Math.max(0, mtime - after), mtime + lagOf(mtime) - before)
    this.measured = { wall: after, monotonic: performance.now() }
  }
}
