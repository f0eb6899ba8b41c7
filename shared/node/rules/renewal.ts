// A closing and a meeting last only while someone who is there renews them.
import type { Person } from '../../common/line'
import type { Act, RuleState } from '../../common/rules/acts'

export interface Renewer {
  me: Person
  station: string
  leaseMs: number
  isSeated: boolean
  /** The keys that the roster shows on the channel, ours included. */
  present: readonly string[]
}

export interface Renewal {
  at: number
  /** @param then The state at the time `asOf`. */
  act: (then: RuleState, asOf: number) => Act | undefined
  relayFor?: string
}

/** A renewal describes the state of this long ago, by when every rule from before has arrived. */
export const settlingMs = (leaseMs: number): number => leaseMs / 8

export function renewalsOf({ closing, meeting }: RuleState, renewer: Renewer): Renewal[] {
  const { me, station, leaseMs: lease, isSeated, present } = renewer
  const renewals: Renewal[] = []
  if (closing && isSeated && closing.admitted.includes(me.sender)) {
    const inside = [...new Set(present)].filter((sender) => closing.admitted.includes(sender)).sort()
    // The others step in, one after another, only if the first does not.
    const turn = Math.min(4, inside.indexOf(me.sender))
    renewals.push({
      at: closing.until - lease * (0.6 - 0.1 * turn),
      act({ closing: then }, asOf) {
        const { since, admitted } = then ?? closing
        return then && { act: 'stay', asOf, lease, closing: { since, admitted, inside } }
      },
    })
  }
  if (meeting?.station === station) {
    renewals.push({
      at: meeting.until - lease * 0.6,
      act: ({ meeting: then }, asOf) => then && { act: 'hold', asOf, lease, meeting: then },
      relayFor: meeting.leader.via && meeting.leader.handle,
    })
  }
  return renewals
}
