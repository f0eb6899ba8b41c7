// What a rule record can do to a channel, and the state that such records add up to.
import type * as z from 'zod'
import type { actSchema, closingSchema, meetingSchema } from '../format/rule-records'
import type { Stamp } from '../model/line'
import type { Person } from '../model/person'

export const MODES = {
  D: 'newcomers are gagged',
  T: 'the conference may talk to those outside',
  H: 'the conference hears those outside',
  S: 'the leader sees private sends between telnet callers',
}

export type Mode = keyof typeof MODES

/** What a rule does, such as closing the channel or gagging someone. */
export type Act = z.infer<typeof actSchema>
type Closing = z.infer<typeof closingSchema>
export type Meeting = z.infer<typeof meetingSchema>

/** One rule record: an act, with who made it, where and when. */
export interface Rule extends Stamp {
  id: string
  channel: number
  by: Person
  act: Act
}

/**
 * Whether a channel is closed, and whether it has a meeting. Each lapses at its `until` unless it is renewed, and
 * `station` is the one that must renew the meeting.
 */
export interface RuleState {
  closing?: Closing & { until: number }
  meeting?: Meeting & { until: number; station: string }
}

/** What the reader's own configuration allows: `mayclose` in the chantab, and the fingerprints in Leaders=. */
export interface RulePolicy {
  mayClose: boolean
  leaders: readonly string[]
}
