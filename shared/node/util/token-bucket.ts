/** A rate limit that allows a burst, and then a steady rate. */
export class TokenBucket {
  private credit: number
  private countedAt = performance.now()

  constructor(
    private readonly burst: number,
    public perSecond: number,
  ) {
    this.credit = burst
  }

  /** Takes `amount` tokens, on credit if need be. Gives the milliseconds to wait until that debt is paid off. */
  take(amount = 1): number {
    this.credit = this.available - amount
    this.countedAt = performance.now()
    return Math.max(0, (-1000 * this.credit) / this.perSecond)
  }

  /** Takes one token if there is one, and tells whether there was. */
  tryTake(): boolean {
    return this.available >= 1 && this.take() === 0
  }

  private get available(): number {
    return Math.min(this.burst, this.credit + ((performance.now() - this.countedAt) * this.perSecond) / 1000)
  }
}
