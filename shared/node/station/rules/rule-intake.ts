import { EventEmitter } from 'node:events'
import { modeChangesBetween, modesIn } from '../../../common/network/modes'
import type { Rule } from '../../../common/rules/acts'
import type { StationContext } from '../core/context'
import type { ChannelConfig } from './channel-config'
import type { RuleLog } from './rule-log'

/**
 * Adds newly arrived rule records, ours included, to the log and announces them. It emits "ruled" for each rule that
 * counts, and then "changed" once for each channel.
 */
export class RuleIntake extends EventEmitter<{ ruled: [rule: Rule]; changed: [channel: number] }> {
  constructor(
    private readonly context: StationContext,
    private readonly channelConfig: ChannelConfig,
    private readonly ruleLog: RuleLog,
  ) {
    super()
  }

  async accept(rules: readonly Rule[]): Promise<void> {
    const { context, channelConfig, ruleLog } = this
    const channels = new Set(rules.map(({ channel }) => channel))
    await channelConfig.firstReading()
    ruleLog.trim()
    for (const channel of channels) await ruleLog.load(channel).catch(() => undefined)
    const before = new Map([...channels].map((channel) => [channel, modesIn(ruleLog.now(channel))]))
    for (const rule of rules) ruleLog.add(rule)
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
