import { create } from 'zustand'
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import { personOf, type Person } from '../../shared/common/model/person'
import { nameOn } from '../../shared/common/network/network'
import { DEFAULT_CHANNEL_STATUS, type ChannelStatus } from '../../shared/common/rules/channel-status'
import { onShareOrIdentityChange, useStation } from './station'

interface ModerationState {
  statuses: Partial<Record<number, ChannelStatus>>
  /** The person who knocked last on each channel. */
  knocking: Partial<Record<number, Person>>
}

const EMPTY: ModerationState = { statuses: {}, knocking: {} }

export const useModeration = create<ModerationState>(() => EMPTY)

onShareOrIdentityChange(() => useModeration.setState(EMPTY))

export const channelStatusOf = (channel: Channel): ChannelStatus =>
  (isPrivate(channel) ? undefined : useModeration.getState().statuses[channel]) ?? DEFAULT_CHANNEL_STATUS

export const useChannelStatus = (channel: Channel): ChannelStatus =>
  useModeration(() => channelStatusOf(channel))

export const setChannelStatus = (channel: number, status: ChannelStatus): void =>
  useModeration.setState(({ statuses }) => ({ statuses: { ...statuses, [channel]: status } }))

export const setKnocking = (channel: number, person: Person | undefined): void =>
  useModeration.setState(({ knocking }) => ({ knocking: { ...knocking, [channel]: person } }))

/** The people on a channel, with the names that they have on that channel. */
export const peopleOn = (channel: number): Person[] =>
  useStation
    .getState()
    .members.filter(({ channels }) => channels.includes(channel))
    .map((member) => ({ ...personOf(member), handle: nameOn(member, channel) }))
