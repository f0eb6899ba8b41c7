// What a rule record can do to a channel, and the state that such records add up to.
import type * as z from 'zod'
import type { actSchema, closingSchema, meetingSchema } from '../format/rule-records'
import type { Person, Stamp } from '../model/line'

export const MODES = {
  D: 'newcomers are gagged',
  T: 'the conference may talk to those outside',
  H: 'the conference hears those outside',
  S: 'the leader sees private sends between telnet callers',
}

export type Mode = keyof typeof MODES

export type Act = z.infer<typeof actSchema>
export type Closing = z.infer<typeof closingSchema>
export type Meeting = z.infer<typeof meetingSchema>

export interface Rule extends Stamp {
  id: string
  channel: number
  by: Person
  act: Act
}

/** With the time at which each lapses, and the station that is to renew a meeting. */
export interface RuleState {
  closing?: Closing & { until: number }
  meeting?: Meeting & { until: number; station: string }
}

/** What a reader's own site allows. */
export interface Policy {
  mayClose: boolean
  leaders: readonly string[]
}
