import type { Membership } from '../../../common/rules/channel-status'

/** A channel that the user has asked to join, whether or not its rules have let them in. */
export interface JoinedChannel {
  membership: Membership
  /** Our name on this channel, if its rules give us one. */
  alias?: string
  intro?: string
  /** The name that the user offered on joining. An empty one leaves the choice to the channel. */
  offered?: string
  /** When we came in. If it is unset, we neither announce our arrival nor clear the channel when we leave. */
  enteredAt?: number
  idleTimer?: NodeJS.Timeout
  /** Resolves when it is known whether we may come in. */
  decided?: Promise<void>
}

/** By channel. Only `Memberships` changes it. */
export type JoinedChannels = Map<number, JoinedChannel>
