import { Unreachable } from '../../../common/model/errors'
import type { Stamp } from '../../../common/model/line'
import { personAndRelayIds, type Person } from '../../../common/model/person'
import { actForModeChange, parseModes } from '../../../common/network/modes'
import type { Member } from '../../../common/network/network'
import type { Act, RulePolicy, RuleState } from '../../../common/rules/acts'
import { requireAllowed } from '../../../common/rules/authority'
import type { ChannelStatus } from '../../../common/rules/channel-status'
import { relayedPerson } from '../../crypto/identity'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { OnAirRoster } from '../receive/on-air-roster'
import type { RuleLog } from '../rules/rule-log'
import type { ChannelStatuses } from './channel-statuses'
import { findMemberByNick } from './find-member'
import type { JoinedChannels } from './joined-channels'
import type { Memberships } from './memberships'
import type { RuleWriter } from './rule-writer'
import type { SpeakingRights } from './speaking-rights'

interface ModerationDependencies {
  joined: JoinedChannels
  ruleLog: RuleLog
  memberships: Memberships
  presence: OwnPresence
  rights: SpeakingRights
  roster: OnAirRoster
  statuses: ChannelStatuses
  ruleWriter: RuleWriter
}

/** What a front end can do about channel rules: join and leave, ask what is in force, and make rules. */
export class Moderation {
  constructor(
    private readonly context: StationContext,
    private readonly dependencies: ModerationDependencies,
  ) {}

  get leaseMs(): number {
    return this.context.timing.lease
  }

  statusOf(channel: number): ChannelStatus {
    return this.dependencies.statuses.of(channel)
  }

  stateOf(channel: number, at?: Stamp): RuleState {
    const { ruleLog } = this.dependencies
    return at ? ruleLog.at(channel, at) : ruleLog.now(channel)
  }

  policyOf(channel: number): RulePolicy {
    return this.dependencies.ruleLog.policyOf(channel)
  }

  async load(channel: number): Promise<void> {
    await this.dependencies.ruleLog.load(channel)
  }

  refresh(channel: number): Promise<void> {
    return this.dependencies.statuses.refresh(channel)
  }

  /** Unlike `enter`, this does not try again on a channel that has kept us out. */
  join(channel: number, name?: string): void {
    if (!this.dependencies.joined.has(channel)) void this.enter(channel, name)
  }

  async enter(channel: number, name?: string): Promise<ChannelStatus> {
    const { ruleLog, memberships, statuses } = this.dependencies
    await memberships.enter(channel, name)
    // A channel without conditions is entered without waiting for the share. If a leader turns out to have closed it,
    // we leave again.
    if (ruleLog.applies(channel) && (await memberships.refreshFromShare(channel))) statuses.update(channel)
    return statuses.of(channel)
  }

  setName(channel: number, name: string): Promise<void> {
    return this.dependencies.memberships.setName(channel, name)
  }

  noteActivity(channel: number): void {
    this.dependencies.memberships.noteActivity(channel)
  }

  async rule(channel: number, act: Act, relayFor?: string): Promise<void> {
    const { ruleLog, memberships, presence, rights, ruleWriter } = this.dependencies
    await rights.waitForRules(channel)
    const { readProblem, writeProblem } = this.context.health
    if (readProblem ?? writeProblem) throw new Unreachable(readProblem ?? writeProblem)
    // A rule cannot wait in the outbox, so wait here for as long as the share keeps answering.
    await ruleLog.load(channel)
    const by = relayFor === undefined ? presence.me : relayedPerson(presence.me, relayFor)
    requireAllowed(act, by, ruleLog.now(channel), ruleLog.policyOf(channel))
    memberships.noteActivity(channel)
    await ruleWriter.write(channel, act, relayFor)
  }

  closeChannel(channel: number): Promise<void> {
    return this.rule(channel, this.closingOf(channel))
  }

  /** Makes the rules that IRC's modes stand for, one after another. */
  async setModes(channel: number, modes: string, members: readonly Member[]): Promise<void> {
    const { ruleLog, presence } = this.dependencies
    const { me } = presence
    await ruleLog.load(channel)
    const everyone = [{ ...me, channels: [channel] }, ...members.filter(({ sender }) => sender !== me.sender)]
    for (const change of parseModes(modes)) {
      const act = actForModeChange(change, {
        me,
        state: ruleLog.now(channel),
        lease: this.leaseMs,
        personCalled: (nick) => findMemberByNick(everyone, channel, nick),
        close: () => this.closingOf(channel),
      })
      if (act) await this.rule(channel, act)
    }
  }

  /** The rule that closes a channel. Those who are on it now may stay, and may come back. */
  closingOf(channel: number): Act {
    const { roster } = this.dependencies
    const idsIn = (people: readonly Person[]) => [...new Set(people.flatMap(personAndRelayIds))]
    const programs = roster.othersOn(channel).filter(({ isProgram }) => isProgram)
    return {
      act: 'close',
      inside: idsIn(roster.otherPeopleOn(channel)),
      programs: idsIn(programs),
      lease: this.leaseMs,
    }
  }
}
