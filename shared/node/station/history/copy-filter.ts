import type { Line } from '../../../common/model/line'

const DAYS_REMEMBERED = 7

/**
 * A line whose write was retried can have copies on two days. This drops the later copy without remembering every line.
 * It remembers the last few days whole, and of earlier days each station's last write on each channel, because that is
 * the one whose fate the station may not have known.
 */
export class CopyFilter {
  private recentDays: Set<string>[] = []
  private readonly lastWrites = new Set<string>()

  /** Call for each day from the oldest on, with that day's lines newest first. */
  newAmong(lines: readonly Line[]): Line[] {
    const fresh = lines.filter(
      ({ id }) => !this.lastWrites.has(id) && !this.recentDays.some((ids) => ids.has(id)),
    )
    this.recentDays = [...this.recentDays, new Set(lines.map(({ id }) => id))].slice(-DAYS_REMEMBERED)
    // The lines of one write share their time.
    const lastTimes = new Map<string, number>()
    for (const { id, station, channel, time } of lines) {
      const writer = `${station} ${channel}`
      if (!lastTimes.has(writer)) lastTimes.set(writer, time)
      if (lastTimes.get(writer) === time) this.lastWrites.add(id)
    }
    return fresh
  }
}
