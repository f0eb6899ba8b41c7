import type { Feature } from '../../../common/config/settings'
import type { NetworkEvent } from '../../../common/network/network'
import type { OpenReader } from '../../copy/history-reader'
import type { LocalCopy } from '../../copy/local-copy'
import type { Identity } from '../../crypto/identity'
import type { Share } from '../../share/share'
import type { Throttle } from '../../share/throttle'
import type { MessageSource } from '../../storage/message-files'
import type { ServerClock } from './clock'
import type { Health } from './health'
import type { Timing } from './timing'

/** The basic things that nearly every part of a station needs. */
export interface StationContext {
  /** This station's id, as it appears in the names of its files. It can change while the program runs. */
  readonly station: string
  /** Whether an id is this station's, or one that its slot had before a crash or a restore. */
  isOfOurSlot: (station: string) => boolean
  identity: Identity
  share: Share
  throttle: Throttle
  /** Undefined if the local copy is not in use. */
  copy?: LocalCopy
  /** History is read through this, and not through `share`. */
  openReader: OpenReader
  clock: ServerClock
  health: Health
  timing: Timing
  /** The version of CB Radio, which goes on the card. */
  version: string
  /** The features that the site has turned off. */
  off: readonly Feature[]
  /** Tells the front end. No part of the station listens to these events. */
  emit: (event: NetworkEvent) => void
}

/** Where one request reads history. */
export const historySource = ({ openReader, health }: StationContext, purpose?: 'search'): MessageSource => ({
  share: openReader(purpose),
  health,
})
