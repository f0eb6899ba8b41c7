import { create } from 'zustand'
import { isPrivate, type Channel } from '../../shared/common/channels'
import { personOf, type Person } from '../../shared/common/line'
import { nameOn } from '../../shared/common/network'
import { PLAIN_ROOM, type Room } from '../../shared/common/rules/room'
import { useRadio } from '../radio/store'

interface Rules {
  rooms: Partial<Record<number, Room>>
  /** By channel, who knocked last. */
  knocking: Partial<Record<number, Person>>
}

export const NO_RULES: Rules = { rooms: {}, knocking: {} }

export const useRules = create<Rules>(() => NO_RULES)

export const roomOf = (channel: Channel): Room =>
  (isPrivate(channel) ? undefined : useRules.getState().rooms[channel]) ?? PLAIN_ROOM

export const useRoom = (channel: Channel): Room => useRules(() => roomOf(channel))

export const setKnocking = (channel: number, person: Person | undefined): void =>
  useRules.setState(({ knocking }) => ({ knocking: { ...knocking, [channel]: person } }))

/** By the names that they have there. */
export const peopleOn = (channel: number): Person[] =>
  useRadio
    .getState()
    .members.filter(({ channels }) => channels.includes(channel))
    .map((member) => ({ ...personOf(member), handle: nameOn(member, channel) }))
