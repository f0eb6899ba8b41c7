import { create } from 'zustand'
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import { whyOff, type Feature, type Keyword, type Preferences } from '../../shared/common/config/settings'
import type { Gap } from '../../shared/common/model/gaps'
import type { Group } from '../../shared/common/model/group'
import type { Setup } from '../../shared/common/ipc/setup'
import type {
  ChannelAccess,
  Connection,
  GivenName,
  Member,
  Scrambling,
  Typist,
} from '../../shared/common/network/network'
import type { Contact } from '../../shared/common/model/person'

/** What the main process has told the renderer about the station. */
interface StationState {
  setup: Setup
  connection: Connection
  access: Partial<Record<Channel, ChannelAccess>>
  /** What cannot be read of each channel's new lines, and under "private" of the list of private conversations. */
  gaps: Partial<Record<Channel, readonly Gap[]>>
  /** As they were last seen. Nothing may say that they are on the air unless `isPresenceKnown`. */
  members: Member[]
  /** The path of the open logfile. */
  logfile?: string
  typists: Typist[]
  /** The people whose keys are pinned. */
  people: readonly Contact[]
  /** The people who have left a card on the share. */
  contacts: readonly Contact[]
  /** The names that channels have been given in the app. */
  givenNames: Partial<Record<number, GivenName>>
  /** The groups that the user is in or has been in. It is undefined until the station has said. */
  groups?: readonly Group[]
}

/** The first values of the fields that are reset when the share or the identity changes. */
const BEFORE_CONNECTING = {
  connection: { state: 'connecting' },
  access: {},
  gaps: {},
  members: [],
  typists: [],
  contacts: [],
  givenNames: {},
  groups: undefined,
} satisfies Partial<StationState>

export const useStation = create<StationState>(() => ({
  ...BEFORE_CONNECTING,
  // The real setup arrives before anything is drawn.
  setup: {} as Setup,
  people: [],
}))

const differInShareOrIdentity = (a: Partial<Setup>, b: Partial<Setup>): boolean =>
  a.directory !== b.directory || a.me?.sender !== b.me?.sender

export function setSetup(next: Setup): void {
  useStation.setState({ setup: next, ...(differInShareOrIdentity(setup(), next) && BEFORE_CONNECTING) })
}

/**
 * Calls `reset` whenever the user changes to another shared folder or another key, and for the first setup. A store
 * that holds something of the old share uses this to empty itself. By then `useStation` has the new setup and is reset.
 */
export function onShareOrIdentityChange(reset: () => void): void {
  useStation.subscribe((now, before) => {
    if (differInShareOrIdentity(now.setup, before.setup)) reset()
  })
}

export const setPeople = (people: readonly Contact[]): void => useStation.setState({ people })

export const setup = (): Setup => useStation.getState().setup

export const preferences = (): Preferences => setup().preferences

/** The 1990 theme and unwrapped lines need the columns of the compact layout. */
export const isCompact = (): boolean =>
  preferences().Compact || preferences().Theme === '1990' || !preferences().Wrap

export const isOn = (feature: Feature): boolean => !setup().off.includes(feature)

export const isPresenceKnown = (): boolean =>
  ['online', 'read-only'].includes(useStation.getState().connection.state)

export const isMe = (sender: string): boolean => sender === setup().me.sender

export const isDisabledUser = (sender: string): boolean =>
  setup().disabledUsers.some((user) => user.sender === sender)

export const isEnabled = (channel: Channel): boolean =>
  isPrivate(channel) || !setup().disabledChannels.includes(channel)

export const scramblingOf = (channel: Channel): Scrambling =>
  (isPrivate(channel) ? undefined : setup().scrambling[channel]) ?? 'clear'

/** True also for a locked channel. */
export const isScrambled = (channel: Channel): boolean => scramblingOf(channel) !== 'clear'

export const useIsEnabled = (channel: Channel): boolean => useStation(() => isEnabled(channel))

export const useScrambling = (channel: Channel): Scrambling => useStation(() => scramblingOf(channel))

/** Makes an action's `unavailable` function for a feature that the site can turn off. */
export const unavailableIfOff = (feature: Feature) => (): string | undefined => whyOff(setup().off, feature)

export const unavailableIfLocked = (keyword: Keyword) => (): string | undefined =>
  setup().locked.includes(keyword) ? `Your site has locked the setting ${keyword}.` : undefined

export const whyNoHelp = (): string | undefined =>
  setup().help ? undefined : 'Help is off, because CB Radio was started with -o.'
