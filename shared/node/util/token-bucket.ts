/** Allows a burst, and then a steady rate. */
export class TokenBucket {
  private credit: number
  private countedAt = performance.now()

  constructor(
    private readonly burst: number,
    public perSecond: number,
  ) {
    this.credit = burst
  }

  /** Spends it in any case, and gives the milliseconds to wait until it has been earned. */
  take(amount = 1): number {
    this.credit = this.available - amount
    this.countedAt = performance.now()
    return Math.max(0, (-1000 * this.credit) / this.perSecond)
  }

  /** Spends one only if it is there. */
  allows(): boolean {
    return this.available >= 1 && this.take() === 0
  }

  private get available(): number {
    return Math.min(this.burst, this.credit + ((performance.now() - this.countedAt) * this.perSecond) / 1000)
  }
}
