import { create } from 'zustand'
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import { whyOff, type Feature, type Keyword, type Preferences } from '../../shared/common/config/settings'
import { comparableHandle } from '../../shared/common/model/handles'
import type { Setup } from '../../shared/common/ipc/contract'
import type {
  ChannelAccess,
  Connection,
  Member,
  Scrambling,
  Typist,
} from '../../shared/common/network/network'
import type { Contact } from '../../shared/common/model/line'

/** What the main process has told us of the station. */
interface Radio {
  setup: Setup
  connection: Connection
  access: Partial<Record<Channel, ChannelAccess>>
  members: Member[]
  /** The path of the one that is open. */
  logfile?: string
  typists: Typist[]
  /** Those whose keys are pinned, and those who have left a card on the share. */
  people: readonly Contact[]
  contacts: readonly Contact[]
  /** By handle in comparable form, the keys that have used it. */
  owners: ReadonlyMap<string, readonly string[]>
}

export const useRadio = create<Radio>(() => ({
  // The real one arrives before anything is drawn.
  setup: {} as Setup,
  connection: { state: 'connecting' },
  access: {},
  members: [],
  typists: [],
  people: [],
  contacts: [],
  owners: new Map(),
}))

export function setPeople(people: readonly Contact[]): void {
  const owners = new Map<string, string[]>()
  for (const { handle, sender } of people) {
    const name = comparableHandle(handle)
    owners.set(name, [...(owners.get(name) ?? []), sender])
  }
  useRadio.setState({ people, owners })
}

export const setup = (): Setup => useRadio.getState().setup

export const preferences = (): Preferences => setup().preferences

export const isMe = (sender: string): boolean => sender === setup().me.sender

export const isDisabledUser = (sender: string): boolean =>
  setup().disabledUsers.some((user) => user.sender === sender)

export const isEnabled = (channel: Channel): boolean =>
  isPrivate(channel) || !setup().disabledChannels.includes(channel)

export const scramblingOf = (channel: Channel): Scrambling =>
  (isPrivate(channel) ? undefined : setup().scrambling[channel]) ?? 'clear'

/** Locked counts too. */
export const isScrambled = (channel: Channel): boolean => scramblingOf(channel) !== 'clear'

export const useIsEnabled = (channel: Channel): boolean => useRadio(() => isEnabled(channel))

export const useScrambling = (channel: Channel): Scrambling => useRadio(() => scramblingOf(channel))

export const useChannelName = (channel: number): string => useRadio(() => setup().channelNames[channel] ?? '')

/** For an action's `unavailable`. */
export const ifOff = (feature: Feature) => (): string | undefined => whyOff(setup().off, feature)

export const ifLocked = (keyword: Keyword) => (): string | undefined =>
  setup().locked.includes(keyword) ? `Your site has locked the setting ${keyword}.` : undefined
