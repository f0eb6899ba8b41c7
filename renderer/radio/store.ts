import { create } from 'zustand'
import { comparableHandle } from '../../shared/common/handles'
import type { Setup } from '../../shared/common/ipc'
import type { Person } from '../../shared/common/line'
import type { ChannelAccess, Connection, Member, Scrambling } from '../../shared/common/network'

/** What the main process has told us of the station. */
interface Radio {
  setup: Setup
  connection: Connection
  access: Partial<Record<number, ChannelAccess>>
  members: Member[]
  /** The path of the one that is open. */
  logfile?: string
  people: Person[]
  /** Handles, in comparable form, that more than one key has used. */
  sharedHandles: ReadonlySet<string>
}

export const useRadio = create<Radio>(() => ({
  // The real one arrives before anything is drawn.
  setup: {} as Setup,
  connection: { state: 'connecting' },
  access: {},
  members: [],
  people: [],
  sharedHandles: new Set(),
}))

export function setPeople(people: Person[]): void {
  const owners = new Map<string, string>()
  const sharedHandles = new Set<string>()
  for (const { handle, sender } of people) {
    const name = comparableHandle(handle)
    if ((owners.get(name) ?? sender) !== sender) sharedHandles.add(name)
    owners.set(name, sender)
  }
  useRadio.setState({ people, sharedHandles })
}

export const setup = (): Setup => useRadio.getState().setup

export const isMe = (sender: string): boolean => sender === setup().me.sender

export const isDisabledUser = (sender: string): boolean =>
  setup().disabledUsers.some((user) => user.sender === sender)

export const isEnabled = (channel: number): boolean => !setup().disabledChannels.includes(channel)

/** Locked counts too. */
export const isScrambled = (channel: number): boolean => setup().scrambling[channel] !== 'clear'

export const useIsEnabled = (channel: number): boolean => useRadio(() => isEnabled(channel))

export const useScrambling = (channel: number): Scrambling =>
  useRadio(() => setup().scrambling[channel] ?? 'clear')

export const useChannelName = (channel: number): string => useRadio(() => setup().channelNames[channel] ?? '')
