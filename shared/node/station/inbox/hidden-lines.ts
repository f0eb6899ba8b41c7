import { twoDigits } from '../../../common/model/channels'
import type { Amendment, Line } from '../../../common/model/line'
import type { Rule } from '../../../common/rules/acts'

const MAX_KEPT = 2000

/** Keeps a channel's lines that were against its rules, since the rule that allows them may still be on its way. */
export class HiddenLines {
  private kept: (Line | Amendment)[] = []
  /** The latest time of a line for which there was no more room. */
  private droppedUntil = -Infinity

  constructor(private readonly warn: (text: string) => void) {}

  get times(): number[] {
    return this.kept.map(({ time }) => time)
  }

  add(said: Line | Amendment): void {
    this.kept.push(said)
    const dropped = this.kept.length > MAX_KEPT ? this.kept.shift() : undefined
    if (dropped) this.droppedUntil = Math.max(this.droppedUntil, dropped.time)
  }

  /** Gives all the lines back, to be judged again now that these rules have come. */
  takeFor(rules: readonly Rule[]): (Line | Amendment)[] {
    const late = rules.find(({ time }) => time <= this.droppedUntil)
    if (late) {
      this.droppedUntil = -Infinity
      this.warn(
        `A rule of channel ${twoDigits(late.channel)} came late, so some earlier lines may have been hidden by mistake. They are in the channel's history.`,
      )
    }
    return this.kept.splice(0)
  }
}
