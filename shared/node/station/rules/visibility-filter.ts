import { isPrivate } from '../../../common/model/channels'
import type { Amendment, Line } from '../../../common/model/line'
import { isShownTo, isWithinRules } from '../../../common/rules/audience'
import type { OwnPresence } from '../core/own-presence'
import type { ChannelConfig } from './channel-config'
import type { RuleLog } from './rule-log'

export type Verdict = 'shown' | 'against the rules' | 'not for us'

/** Decides whether a channel's rules let this station show a line. */
export class VisibilityFilter {
  constructor(
    private readonly channelConfig: ChannelConfig,
    private readonly ruleLog: RuleLog,
    private readonly presence: OwnPresence,
  ) {}

  async judge(said: Line | Amendment): Promise<Verdict> {
    const { channelConfig, ruleLog, presence } = this
    const { channel, time } = said
    if (isPrivate(channel)) return 'shown'
    if (!channelConfig.hasTried) await channelConfig.firstReading()
    if (ruleLog.applies(channel)) {
      await ruleLog.load(channel, time)
      await ruleLog.load(channel)
    }
    if (time <= ruleLog.clearedAt(channel) && said.kind !== 'topic') return 'not for us'
    if (!isWithinRules(ruleLog.at(channel, said), said)) return 'against the rules'
    // A door receives lines for all its callers, and decides itself which caller sees which.
    if (presence.role === 'door' || 'target' in said) return 'shown'
    return isShownTo(ruleLog.now(channel), presence.me, said) ? 'shown' : 'not for us'
  }
}
