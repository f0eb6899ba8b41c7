import { mayHaveSpoken } from '../../../common/groups/group-state'
import { isGroup, isPrivate } from '../../../common/model/channels'
import type { Amendment, Line } from '../../../common/model/line'
import { isShownTo, isWithinRules } from '../../../common/rules/audience'
import type { OwnPresence } from '../core/own-presence'
import type { GroupLog } from '../groups/group-log'
import type { RuleLog } from './rule-log'

export type Verdict = 'shown' | 'against the rules' | 'not for us'

/** Decides whether a channel's rules, or a group's list of members, let this station show a line. */
export class VisibilityFilter {
  constructor(
    private readonly ruleLog: RuleLog,
    private readonly presence: OwnPresence,
    private readonly groupLog: GroupLog,
  ) {}

  /**
   * Rejects with an `Unreachable` if the rules cannot be read. One message file that cannot be read is passed over: the
   * user hears of it as a gap in the lines, and it must not hide everyone else's.
   */
  async judge(said: Line | Amendment): Promise<Verdict> {
    if (isGroup(said.channel)) await this.groupLog.open()
    if (!isPrivate(said.channel)) await this.ruleLog.load(said.channel, [said.time])
    return this.judgeByLoadedRules(said)
  }

  judgeByLoadedRules(said: Line | Amendment): Verdict {
    const { ruleLog, presence } = this
    const { channel, time } = said
    if (isGroup(channel)) {
      const group = this.groupLog.stateOf(channel)
      return group && mayHaveSpoken(group, said.sender, time) ? 'shown' : 'not for us'
    }
    if (isPrivate(channel)) return 'shown'
    if (time <= ruleLog.clearedAt(channel) && said.kind !== 'topic') return 'not for us'
    if (!isWithinRules(ruleLog.at(channel, said), said)) return 'against the rules'
    // A door receives lines for all its callers, and decides itself which caller sees which.
    if (presence.role === 'door' || 'target' in said) return 'shown'
    return isShownTo(ruleLog.now(channel), presence.me, said) ? 'shown' : 'not for us'
  }
}
