import { EventEmitter } from 'node:events'
import { personAndRelayIds, signerOf } from '../../../common/model/person'
import type { Act, RuleState } from '../../../common/rules/acts'
import { lastStampAt } from '../../../common/rules/timeline'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { FollowedChannels } from '../receive/followed-channels'
import type { OnAirRoster } from '../receive/on-air-roster'
import type { RuleLog } from '../rules/rule-log'
import type { JoinedChannels } from './joined-channels'
import type { RuleWriter } from './rule-writer'

/** A lease that ran out while the share was away is renewed if it ran out less than this long ago. */
const MAX_OUTAGE_MS = 10 * 60_000

interface LeasesDependencies {
  followed: FollowedChannels
  joined: JoinedChannels
  ruleLog: RuleLog
  presence: OwnPresence
  roster: OnAirRoster
  ruleWriter: RuleWriter
}

/** A rule record that this station has to write at some time. */
interface Renewal {
  at: number
  /** @param then The state at the time `asOf`. */
  act: (then: RuleState, asOf: number) => Act | undefined
  relayFor?: string
}

/**
 * A channel stays closed, and a meeting goes on, only while someone who is there renews its lease. So a crash cannot
 * lock a channel for good. This class writes our renewals, and emits "due" when a lease needs looking at again.
 */
export class Leases extends EventEmitter<{ due: [channel: number] }> {
  private readonly timers = new Map<number, NodeJS.Timeout>()
  private readonly renewedAt = new Map<number, number>()

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: LeasesDependencies,
  ) {
    super()
  }

  /** Writes the renewals that are due, and sets a timer for the next renewal or the end of the lease. */
  renewIfDue(channel: number, state: RuleState): void {
    const { clock, health } = this.context
    clearTimeout(this.timers.get(channel))
    if ((!state.closing && !state.meeting) || health.readProblem !== undefined) return
    const renewals = this.renewalsOn(channel, state)
    const timeOf = ({ at }: Renewal) => Math.max(at, (this.renewedAt.get(channel) ?? 0) + this.settlingMs)
    const due = renewals.filter((renewal) => timeOf(renewal) <= clock.now())
    if (due.length > 0)
      void this.perform(channel, due, (asOf) => this.dependencies.ruleLog.at(channel, lastStampAt(asOf)))
    const next = Math.min(
      state.closing?.until ?? Infinity,
      state.meeting?.until ?? Infinity,
      ...renewals.map(timeOf),
    )
    this.timers.set(
      channel,
      setTimeout(() => this.emit('due', channel), Math.max(1, next - clock.now())),
    )
  }

  /**
   * Renews leases that ran out only because the share was away.
   * @param held The state when the share went away. The caller has checked that no rule has been made since.
   */
  async revive(channel: number, held: RuleState): Promise<void> {
    const now = this.context.clock.now()
    const hasJustLapsed = ({ until }: { until: number }) => until <= now && now - until < MAX_OUTAGE_MS
    const lapsed = {
      closing: held.closing && hasJustLapsed(held.closing) ? held.closing : undefined,
      meeting: held.meeting && hasJustLapsed(held.meeting) ? held.meeting : undefined,
    }
    const renewals = this.renewalsOn(channel, lapsed)
    if (renewals.length > 0) await this.perform(channel, renewals, () => lapsed)
  }

  /** Stops leading the meeting, if it is led from this station. */
  async stepDown(channel: number, { meeting }: RuleState): Promise<void> {
    clearTimeout(this.timers.get(channel))
    if (this.isLedFromHere(meeting) && this.dependencies.followed.isLive(channel))
      await this.dependencies.ruleWriter.writeOrWarn(
        channel,
        { act: 'unlead' },
        meeting.leader.via && meeting.leader.handle,
      )
  }

  private isLedFromHere(meeting: RuleState['meeting']): meeting is NonNullable<RuleState['meeting']> {
    const { identity, isOfOurSlot } = this.context
    return (
      meeting !== undefined &&
      isOfOurSlot(meeting.station) &&
      signerOf(meeting.leader) === identity.fingerprint
    )
  }

  /** A renewal repeats the state as it was this long ago, because more recent rules may not have reached us yet. */
  private get settlingMs(): number {
    return this.context.timing.lease / 8
  }

  private async perform(
    channel: number,
    renewals: readonly Renewal[],
    stateAt: (asOf: number) => RuleState,
  ): Promise<void> {
    const now = this.context.clock.now()
    const asOf = Math.round(now - this.settlingMs)
    this.renewedAt.set(channel, now)
    const writes = renewals.flatMap(({ act, relayFor }) => {
      const made = act(stateAt(asOf), asOf)
      return made ? this.dependencies.ruleWriter.writeOrWarn(channel, made, relayFor) : []
    })
    await Promise.all(writes)
  }

  private renewalsOn(channel: number, { closing, meeting }: RuleState): Renewal[] {
    const { identity, timing } = this.context
    const { followed, joined, presence, roster } = this.dependencies
    const { lease } = timing
    const renewals: Renewal[] = []
    // Without hearing the channel's new rules, we might renew something that another station has ended.
    if (!followed.isLive(channel)) return renewals
    const isIn = joined.get(channel)?.membership.state === 'in'
    if (closing && isIn && closing.inside.includes(identity.fingerprint)) {
      const present = [presence.me, ...roster.otherPeopleOn(channel)].flatMap(personAndRelayIds)
      const inside = [...new Set(present)].filter((id) => closing.admitted.includes(id)).sort()
      // Those inside wait for different times, so the second renews only if the first has not, and so on.
      const turn = Math.min(4, inside.indexOf(identity.fingerprint))
      renewals.push({
        at: closing.until - lease * (0.6 - 0.1 * turn),
        act: ({ closing: then }, asOf) => then && { act: 'stay', asOf, lease, closing: { ...then, inside } },
      })
    }
    if (!this.isLedFromHere(meeting)) return renewals
    const { leader, until } = meeting
    const relayFor = leader.via && leader.handle
    // The leader was a caller of this door, and has hung up.
    if (leader.via && !presence.appearance.callers?.includes(leader.handle))
      return [...renewals, { at: 0, act: () => ({ act: 'unlead' }), relayFor }]
    const act: Renewal['act'] = ({ meeting: then }, asOf) =>
      then && { act: 'hold', asOf, lease, meeting: then }
    return [...renewals, { at: until - lease * 0.6, act, relayFor }]
  }
}
