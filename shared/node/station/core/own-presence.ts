import { EventEmitter } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import { DEFAULT_SOURCE, type Setting, type Settings } from '../../../common/config/settings'
import type { Marker } from '../../../common/format/marker'
import type { Channel } from '../../../common/model/channels'
import type { Person } from '../../../common/model/person'
import type { StationContext } from './context'

/** What the user's settings put on the card. An empty text says that there is none, and undefined says nothing. */
export interface PersonalDetails {
  name?: string
  department?: string
  isQuiet?: boolean
}

/** A name that no config file gives is left unsaid, so that `cb say` on another PC does not take the user's name away. */
export function detailsIn({ Name, Department, DoNotDisturb }: Settings): PersonalDetails {
  const ifGiven = ({ value, source }: Setting<string>) => (source === DEFAULT_SOURCE ? undefined : value)
  return { name: ifGiven(Name), department: ifGiven(Department), isQuiet: DoNotDisturb.value || undefined }
}

/** What the others are to see of this station. `onAir`, `typing` and `named` go in its marker, and the rest on its card. */
export interface Appearance extends PersonalDetails {
  handle: string
  channels: readonly number[]
  disabledChannels?: readonly number[]
  onAir: boolean
  away?: string
  aliases?: Record<number, string>
  /** The names of a door's callers, who appear on its channel. */
  callers?: readonly string[]
  since?: number
  isProgram?: boolean
  isService?: boolean
  typing?: Channel
  named?: Marker['named']
}

/**
 * Who is behind a station. Only a person can be put out for being idle. A program (`cb listen`, a link or a bot) does
 * not count toward a channel's capacity, and a door counts only through its callers.
 */
export type StationRole = 'person' | 'door' | 'program'

/** Holds how this station wants to appear. Its events say when a change is worth a write to the share. */
export class OwnPresence extends EventEmitter<{ cardChanged: []; markerChanged: [] }> {
  appearance: Appearance
  role: StationRole = 'person'
  private cardTimer?: NodeJS.Timeout
  private typingTimer?: NodeJS.Timeout

  constructor(
    private readonly context: StationContext,
    handle: string,
  ) {
    super()
    this.appearance = { handle, channels: [], aliases: undefined, onAir: false }
  }

  get me(): Person {
    return { handle: this.appearance.handle, sender: this.context.identity.fingerprint }
  }

  /** Makes a change that causes no write of its own. It goes out with the next one. */
  set(change: Partial<Appearance>): void {
    this.appearance = { ...this.appearance, ...change }
  }

  changeCard(change: Partial<Omit<Appearance, 'onAir' | 'typing' | 'named'>>): void {
    const before = this.appearance
    this.set(change)
    if (!before.onAir || isDeepStrictEqual(before, this.appearance)) return
    clearTimeout(this.cardTimer)
    this.cardTimer = setTimeout(() => this.emit('cardChanged'), this.context.timing.cardDelay)
  }

  setTyping(typing: Channel | undefined): void {
    clearTimeout(this.typingTimer)
    if (typing !== undefined)
      this.typingTimer = setTimeout(() => this.setTyping(undefined), this.context.timing.typing)
    if (typing === this.appearance.typing) return
    this.set({ typing })
    this.emit('markerChanged')
  }

  stop(): void {
    clearTimeout(this.cardTimer)
    clearTimeout(this.typingTimer)
  }
}
