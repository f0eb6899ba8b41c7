import { create } from 'zustand'
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import { personOf, type Person } from '../../shared/common/model/line'
import { nameOn } from '../../shared/common/network/network'
import { DEFAULT_CHANNEL_STATUS, type ChannelStatus } from '../../shared/common/rules/channel-status'
import { useRadio } from '../radio/store'

interface Rules {
  rooms: Partial<Record<number, ChannelStatus>>
  /** By channel, who knocked last. */
  knocking: Partial<Record<number, Person>>
}

export const NO_RULES: Rules = { rooms: {}, knocking: {} }

export const useRules = create<Rules>(() => NO_RULES)

export const roomOf = (channel: Channel): ChannelStatus =>
  (isPrivate(channel) ? undefined : useRules.getState().rooms[channel]) ?? DEFAULT_CHANNEL_STATUS

export const useRoom = (channel: Channel): ChannelStatus => useRules(() => roomOf(channel))

export const setKnocking = (channel: number, person: Person | undefined): void =>
  useRules.setState(({ knocking }) => ({ knocking: { ...knocking, [channel]: person } }))

/** By the names that they have there. */
export const peopleOn = (channel: number): Person[] =>
  useRadio
    .getState()
    .members.filter(({ channels }) => channels.includes(channel))
    .map((member) => ({ ...personOf(member), handle: nameOn(member, channel) }))
