import { uptime } from 'node:os'
import { dayOf } from '../../../common/format/share-paths'
import { DAY_MS } from '../../../common/text/dates'
import type { ServerClock } from '../core/clock'

/** Corrected clocks differ by less than this. */
const MAX_AHEAD_MS = 60_000

/**
 * The moment at which we began to follow some channels. What their files held then is history, and the rest is new.
 * Normally we see where the files end at once. If they cannot be read then, only the records' stamps can tell.
 */
export class StartingPoint {
  /** The first try at reading is over, so a file that has no cursor yet may have grown since. */
  hasPassed = false
  private readonly monotonic = performance.now()
  private readonly uptime = uptime()
  private earliestDay?: string

  constructor(private readonly clock: ServerClock) {}

  /** The moment by the server's clock, as we know that clock now. */
  get time(): number {
    // The monotonic clock can stand still while the PC sleeps. The uptime does not, but it may count whole seconds.
    const [awake, total] = [performance.now() - this.monotonic, (uptime() - this.uptime) * 1000]
    return this.clock.now() - (total > awake + 2000 ? total + 1000 : awake)
  }

  /** Gives a test of whether a stamp's time lies between the moment and now. */
  stampTest(): (time: number) => boolean {
    const [from, to] = [this.time, this.clock.now() + MAX_AHEAD_MS]
    return (time) => time >= from && time < to
  }

  /**
   * No new line is written to a day before this one. A folder of an earlier day that appears has come from a backup.
   * The first call must come as soon as the server's time is known.
   */
  firstDay(): string {
    const day = dayOf(Math.min(this.time, this.clock.earliest()) - DAY_MS)
    return (this.earliestDay =
      this.earliestDay !== undefined && this.earliestDay < day ? this.earliestDay : day)
  }
}
