import type { WriteProgress } from './write-progress'

const REMEASURE_MS = 10 * 60_000

/** Two clocks that differ by more than this are likely to be corrected, so they are compared again sooner. */
const SKEW_MS = 60_000
const REMEASURE_SKEWED_MS = 30_000

/**
 * Readers follow the folders of today and yesterday, and `cb prune` removes old ones. A line that is stamped further
 * back than this could miss its readers.
 */
const MAX_STEP_BACK_MS = 12 * 3_600_000

const JUMP_MS = 1000

/** A file's time can lag by a kernel tick, or by two seconds on a file system that keeps whole seconds. */
const lagOf = (mtime: number): number => (mtime % 1000 === 0 ? 2000 : 20)

/** This PC's clock, corrected toward the file server's. */
export class ServerClock {
  private offset = 0
  private measured?: { wall: number; monotonic: number; goodForMs: number }

  constructor(private readonly progress: WriteProgress) {}

  now(): number {
    // If this PC's clock has been put back since the measurement, the offset no longer fits it.
    const expected = this.measured ? this.measured.wall + performance.now() - this.measured.monotonic : 0
    return Math.round((Date.now() < expected - JUMP_MS ? expected : Date.now()) + this.offset)
  }

  /** The earlier of the two clocks. Judge age by this before giving anything up, since either clock may be ahead. */
  earliest(): number {
    return Math.min(Date.now(), this.now())
  }

  /** Whether to measure again: the last measurement is old, or the PC has slept or had its clock set since then. */
  get isStale(): boolean {
    if (!this.measured) return true
    const elapsed = performance.now() - this.measured.monotonic
    return elapsed > this.measured.goodForMs || Math.abs(Date.now() - this.measured.wall - elapsed) > JUMP_MS
  }

  /** @param write Writes a file on the share and gives its modification time. */
  async measure(write: () => Promise<number>): Promise<void> {
    const before = Date.now()
    const mtime = await write()
    const after = Date.now()
    // The true offset lies between `mtime - after` and `mtime + lag - before`. Taking the value in that range that is
    // nearest to zero leaves a correct clock alone.
    const offset = Math.min(Math.max(0, mtime - after), mtime + lagOf(mtime) - before)
    const goodForMs = Math.abs(offset) > SKEW_MS ? REMEASURE_SKEWED_MS : REMEASURE_MS
    this.measured = { wall: after, monotonic: performance.now(), goodForMs }

    // A server that is far behind both this PC and its own earlier time is wrong, so this PC's clock serves meanwhile.
    const known = this.progress.value.serverTime ?? -Infinity
    const hasGoneBack = mtime < Math.min(after, known) - MAX_STEP_BACK_MS
    this.offset = hasGoneBack ? 0 : offset
    // A time is remembered only as far as this PC bears it out, or one that was too far ahead would discredit the right
    // one later.
    const serverTime = Math.min(mtime, Math.max(after, known))
    if (!hasGoneBack && Math.abs(serverTime - known) > MAX_STEP_BACK_MS / 2)
      this.progress.update({ serverTime })
  }
}
