/** How long to keep trying. A cached listing can be a minute old. */
const PATIENCE_MS = 70_000
const MAX_PAUSE_MS = 2000

/** Says when to look again for records that a marker has announced: at once, and then less and less often. */
export class RetryBackoff {
  hasLooked = false
  private readonly since = performance.now()
  private lookAt = 0

  get isOver(): boolean {
    return this.hasLooked && performance.now() - this.since > PATIENCE_MS
  }

  /** Whether to look now. If so, the caller is taken to have looked. */
  isDue(): boolean {
    const now = performance.now()
    if (now < this.lookAt) return false
    this.lookAt = now + Math.min(MAX_PAUSE_MS, (now - this.since) / 2)
    return (this.hasLooked = true)
  }
}
