const FIRST_GAP_MS = 2000
const LONGEST_GAP_MS = 64_000
const CALM_MS = 20_000

/** Allows beeps less and less often while they keep coming, so that a flood of lines does not beep all the time. */
export class BeepLimiter {
  private gap = FIRST_GAP_MS
  private openAt = -Infinity
  private askedAt = -Infinity

  allows(now: number): boolean {
    if (now - this.askedAt >= CALM_MS) [this.gap, this.openAt] = [FIRST_GAP_MS, now]
    this.askedAt = now
    if (now < this.openAt) return false
    this.openAt = now + this.gap
    this.gap = Math.min(2 * this.gap, LONGEST_GAP_MS)
    return true
  }
}
