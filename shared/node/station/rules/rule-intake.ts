import { EventEmitter } from 'node:events'
import { modeChangesBetween, modesIn } from '../../../common/network/modes'
import type { Rule } from '../../../common/rules/acts'
import type { StationContext } from '../core/context'
import type { RuleLog } from './rule-log'

/** Beyond this many, a rule that is stamped in the future still takes effect in time, but is not announced. */
const MAX_EARLY_RULES = 1000

/**
 * Adds newly arrived rule records, ours included, to the log and announces them. It emits "ruled" for each rule that
 * counts, and then "changed" once for each channel.
 */
export class RuleIntake extends EventEmitter<{ ruled: [rule: Rule]; changed: [channel: number] }> {
  private early: Rule[] = []
  private earlyTimer?: NodeJS.Timeout

  constructor(
    private readonly context: StationContext,
    private readonly ruleLog: RuleLog,
  ) {
    super()
  }

  /** The rule log must have been loaded for the times of these rules. */
  accept(arrived: readonly Rule[]): void {
    const { context, ruleLog } = this
    const all = [...this.early, ...arrived]
    const rules = all.filter(({ time }) => !ruleLog.isInFuture(time))
    this.early = all.filter(({ time }) => ruleLog.isInFuture(time)).slice(-MAX_EARLY_RULES)
    clearTimeout(this.earlyTimer)
    // No timer can be set for their time, because it may be our own clock that is wrong.
    if (this.early.length > 0)
      this.earlyTimer = setTimeout(() => this.accept([]), context.timing.retry).unref()
    const channels = new Set(rules.map(({ channel }) => channel))
    const before = new Map([...channels].map((channel) => [channel, modesIn(ruleLog.now(channel))]))
    for (const rule of arrived) ruleLog.add(rule)
    for (const rule of rules.filter((each) => ruleLog.isAllowed(each))) {
      const { channel } = rule
      const modes = modesIn(ruleLog.at(channel, rule))
      const changes = modeChangesBetween(before.get(channel) ?? modes, modes)
      before.set(channel, modes)
      context.emit({ type: 'ruled', rule })
      if (changes.length > 0) context.emit({ type: 'modes', channel, by: rule.by, changes })
      this.emit('ruled', rule)
    }
    for (const channel of channels) this.emit('changed', channel)
  }
}
