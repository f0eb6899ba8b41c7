// The user's private groups, as the station last told them.
import { whyNoGroups } from '../../shared/common/config/settings'
import { isGroup, type Channel, type GroupChannel } from '../../shared/common/model/channels'
import { memberIn, wasInAt, type Group, type GroupMember } from '../../shared/common/model/group'
import type { Contact } from '../../shared/common/model/person'
import { peopleByKey } from './people'
import { saveState, useSavedState } from './saved-state'
import { setup, useStation } from './station'

/** Members are stamped by the file server's clock, which may be ahead of this PC's. */
const CLOCK_ERROR_MS = 3_600_000

export const areGroupsOn = (): boolean => whyNoGroups(setup().off) === undefined

export const groupOf = (channel: GroupChannel): Group | undefined =>
  useStation.getState().groups?.find((group) => group.channel === channel)

export const isIn = (group: Group | undefined): group is Group =>
  group !== undefined && memberIn(group, setup().me.sender) !== undefined

/** Whether the channel is a group that the user is known not to be in. */
export const isOutOf = (channel: Channel): boolean =>
  isGroup(channel) && useStation.getState().groups !== undefined && !isIn(groupOf(channel))

/** The user's entry, if the channel is a group that they are in. */
export function ownMembershipOf(channel: Channel): GroupMember | undefined {
  const group = isGroup(channel) ? groupOf(channel) : undefined
  return group && memberIn(group, setup().me.sender)
}

/** False only for a time at which the user was not in a group that they are in now. */
export function wasUserIn(channel: Channel, time: number): boolean {
  const me = ownMembershipOf(channel)
  return !me || wasInAt(me, time, Date.now() + CLOCK_ERROR_MS)
}

/** The groups that the user can write to. */
export const currentGroups = (): Group[] => useStation.getState().groups?.filter(isIn) ?? []

/** A member as their own card has them, since whoever added them chose the handle in the group's list. */
export const contactOf = ({ sender, handle }: Pick<GroupMember, 'sender' | 'handle'>): Contact =>
  peopleByKey().get(sender) ?? { sender, handle }

export const membersOf = (channel: GroupChannel): Contact[] => groupOf(channel)?.members.map(contactOf) ?? []

/** False only for someone who is not in the group that the channel is. */
export const mayRead = (channel: Channel, sender: string): boolean =>
  !isGroup(channel) || membersOf(channel).some((member) => member.sender === sender)

export const isGroupMuted = (channel: GroupChannel): boolean =>
  useSavedState.getState().mutedGroups.includes(channel)

export function setGroupMuted(channel: GroupChannel, isMuted: boolean): void {
  const others = useSavedState.getState().mutedGroups.filter((other) => other !== channel)
  saveState({ mutedGroups: isMuted ? [...others, channel] : others })
  // The badges and the tray's count follow the station's store.
  useStation.setState({})
}
