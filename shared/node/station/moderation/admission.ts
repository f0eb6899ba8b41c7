import { Refusal } from '../../../common/model/errors'
import { nameOn } from '../../../common/network/network'
import { isBanned } from '../../../common/rules/audience'
import { isAdmitted } from '../../../common/rules/authority'
import type { Membership } from '../../../common/rules/channel-status'
import { limitOf } from '../../../common/rules/options'
import type { OwnPresence } from '../core/own-presence'
import type { OnAirRoster } from '../receive/on-air-roster'
import type { ChannelConfig } from '../rules/channel-config'
import type { RuleLog } from '../rules/rule-log'
import { chosenName, givenName } from './channel-aliases'
import type { JoinedChannel } from './joined-channels'

/**
 * The reasons for being barred that come from rule records, with their messages. These can end while we wait outside.
 */
export const BARRED_BY_RULE = {
  closed: 'This channel is closed.',
  banned: 'You are banned from this channel.',
}

interface AdmissionDependencies {
  channelConfig: ChannelConfig
  ruleLog: RuleLog
  presence: OwnPresence
  roster: OnAirRoster
}

/** Works out from a channel's rules whether we may come in, and under which name. */
export class Admission {
  constructor(private readonly dependencies: AdmissionDependencies) {}

  /** Whether the channel has any rule that must be looked at before we come in. */
  hasConditions(channel: number): boolean {
    const { options } = this.dependencies.channelConfig.rulesOf(channel)
    const { askname, capacity, chanintro, keeplog, mapname, mayclose, randname, rename } = options
    return (
      !keeplog.on ||
      [askname, capacity, chanintro, mapname, mayclose, randname, rename].some(({ on }) => on) ||
      this.whyBarredByRule(channel) !== undefined
    )
  }

  whyBarredByRule(channel: number): keyof typeof BARRED_BY_RULE | undefined {
    const { ruleLog, presence } = this.dependencies
    const state = ruleLog.now(channel)
    return isBanned(state, presence.me) ? 'banned' : isAdmitted(state, presence.me) ? undefined : 'closed'
  }

  /** The names that other people have on the channel. */
  takenNames(channel: number): string[] {
    const { presence, roster } = this.dependencies
    return roster
      .othersOn(channel)
      .flatMap((member) => (member.sender === presence.me.sender ? [] : nameOn(member, channel)))
  }

  /** Gives the membership that keeps us out. If we may come in, it gives undefined and sets our alias in `entry`. */
  async obstacleTo(channel: number, entry: JoinedChannel): Promise<Membership | undefined> {
    const { channelConfig, presence, roster } = this.dependencies
    const [rules, me] = [channelConfig.rulesOf(channel), presence.me]
    const { options } = rules
    const why = this.whyBarredByRule(channel)
    if (why) return { state: 'barred', why, text: BARRED_BY_RULE[why] }
    const others = new Set(roster.otherPeopleOn(channel).map(({ sender }) => sender))
    const isFull = !others.has(me.sender) && others.size >= (limitOf(options.capacity) ?? Infinity)
    if (presence.role === 'person' && isFull)
      return { state: 'barred', why: 'full', text: await channelConfig.textOf(options.fullmesg) }
    if (options.askname.on && entry.offered === undefined) return { state: 'naming' }
    const taken = this.takenNames(channel)
    entry.alias = givenName(rules, me, taken)
    try {
      if (entry.offered && (options.askname.on || options.rename.on))
        entry.alias = chosenName(rules, me, taken, entry.offered)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      if (options.askname.on) return { state: 'naming' }
      entry.intro = error.message
    }
    return undefined
  }
}
