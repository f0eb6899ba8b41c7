import type { Person } from '../../../common/model/line'
import type { Act, RuleState } from '../../../common/rules/acts'
import { endOf } from '../../../common/rules/timeline'
import type { StationContext } from '../core/context'
import type { RuleLog } from './rule-log'

/** What has lapsed only because the share was away for no longer than this is taken up again. */
const MAX_OUTAGE_MS = 10 * 60_000

export interface LeasesDependencies {
  book: RuleLog
  /** Whether new rules of the channel reach us. Without that we could renew what someone has ended. */
  isFollowed: (channel: number) => boolean
  isSeated: (channel: number) => boolean
  /** For a door: whether this caller is on the line. */
  speaksFor: (person: Person) => boolean
  /** The ids of the people whom the roster shows on the channel, ours included. */
  present: (channel: number) => string[]
  write: (channel: number, act: Act, relayFor?: string) => Promise<void>
  /** Something is due, or has lapsed. */
  onTime: (channel: number) => void
}

interface Duty {
  at: number
  /** @param then The state at the time `asOf`. */
  act: (then: RuleState, asOf: number) => Act | undefined
  relayFor?: string
}

/** A closing and a meeting last only while someone who is there renews them. */
export class Leases {
  private readonly timers = new Map<number, NodeJS.Timeout>()
  private readonly renewedAt = new Map<number, number>()

  constructor(
    private readonly context: StationContext,
    private readonly links: LeasesDependencies,
  ) {}

  /** Does what is due, and wakes for the next renewal or lapse. */
  keep(channel: number, state: RuleState): void {
    const { clock, health } = this.context
    clearTimeout(this.timers.get(channel))
    if ((!state.closing && !state.meeting) || health.readProblem !== undefined) return
    const duties = this.dutiesOn(channel, state)
    const timeOf = ({ at }: Duty) => Math.max(at, (this.renewedAt.get(channel) ?? 0) + this.settlingMs)
    const due = duties.filter((duty) => timeOf(duty) <= clock.now())
    if (due.length > 0) void this.perform(channel, due, (asOf) => this.links.book.at(channel, endOf(asOf)))
    const next = Math.min(
      state.closing?.until ?? Infinity,
      state.meeting?.until ?? Infinity,
      ...duties.map(timeOf),
    )
    this.timers.set(
      channel,
      setTimeout(() => this.links.onTime(channel), Math.max(1, next - clock.now())),
    )
  }

  /** @param held The state as it was when the share went away. No rule has been made since. */
  async revive(channel: number, held: RuleState): Promise<void> {
    const now = this.context.clock.now()
    const hasJustLapsed = ({ until }: { until: number }) => until <= now && now - until < MAX_OUTAGE_MS
    const lapsed = {
      closing: held.closing && hasJustLapsed(held.closing) ? held.closing : undefined,
      meeting: held.meeting && hasJustLapsed(held.meeting) ? held.meeting : undefined,
    }
    const duties = this.dutiesOn(channel, lapsed)
    if (duties.length > 0) await this.perform(channel, duties, () => lapsed)
  }

  /** Gives up the chair, if this station has it. */
  async stepDown(channel: number, { meeting }: RuleState): Promise<void> {
    clearTimeout(this.timers.get(channel))
    if (meeting?.station === this.context.station && this.links.isFollowed(channel))
      await this.links.write(channel, { act: 'unlead' }, meeting.leader.via && meeting.leader.handle)
  }

  /** A renewal describes the state of this long ago, by when every rule from before has arrived. */
  private get settlingMs(): number {
    return this.context.timing.lease / 8
  }

  private async perform(
    channel: number,
    duties: readonly Duty[],
    stateAt: (asOf: number) => RuleState,
  ): Promise<void> {
    const now = this.context.clock.now()
    const asOf = Math.round(now - this.settlingMs)
    this.renewedAt.set(channel, now)
    const writes = duties.flatMap(({ act, relayFor }) => {
      const made = act(stateAt(asOf), asOf)
      return made ? this.links.write(channel, made, relayFor) : []
    })
    await Promise.all(writes)
  }

  private dutiesOn(channel: number, { closing, meeting }: RuleState): Duty[] {
    const { station, identity, timing } = this.context
    const { isFollowed, isSeated, speaksFor, present } = this.links
    const { lease } = timing
    const duties: Duty[] = []
    if (!isFollowed(channel)) return duties
    if (closing && isSeated(channel) && closing.inside.includes(identity.fingerprint)) {
      const inside = [...new Set(present(channel))].filter((id) => closing.admitted.includes(id)).sort()
      // The others step in, one after another, only if the first does not.
      const turn = Math.min(4, inside.indexOf(identity.fingerprint))
      duties.push({
        at: closing.until - lease * (0.6 - 0.1 * turn),
        act: ({ closing: then }, asOf) => then && { act: 'stay', asOf, lease, closing: { ...then, inside } },
      })
    }
    if (meeting?.station !== station) return duties
    const { leader, until } = meeting
    const relayFor = leader.via && leader.handle
    if (leader.via && !speaksFor(leader))
      return [...duties, { at: 0, act: () => ({ act: 'unlead' }), relayFor }]
    const act: Duty['act'] = ({ meeting: then }, asOf) => then && { act: 'hold', asOf, lease, meeting: then }
    return [...duties, { at: until - lease * 0.6, act, relayFor }]
  }
}
