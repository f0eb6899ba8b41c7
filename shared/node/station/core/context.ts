import type { Feature } from '../../../common/config/settings'
import type { NetworkEvent } from '../../../common/network/network'
import type { Identity } from '../../crypto/identity'
import type { Share } from '../../share/share'
import type { ServerClock } from './clock'
import type { Health } from './health'
import type { Timing } from './timing'

/** What the parts of one station have in common. */
export interface StationContext {
  station: string
  identity: Identity
  share: Share
  clock: ServerClock
  health: Health
  timing: Timing
  /** Of the program, for the card. */
  version: string
  off: readonly Feature[]
  emit: (event: NetworkEvent) => void
}
