import {
  CHANNELS,
  channelTitle,
  findChannel,
  isGroup,
  isPrivate,
  type Channel,
  type GroupChannel,
} from '../../shared/common/model/channels'
import { groupIdOf, memberIn } from '../../shared/common/model/group'
import { comparableHandle, shortFingerprint } from '../../shared/common/model/handles'
import { isolateDirection } from '../../shared/common/text/text'
import { contactOf, currentGroups, groupOf } from './groups'
import { distinctNameOf } from './names'
import { peerOf } from './people'
import { setup, useStation } from './station'

/** A name from a config file wins over one that was given in the app. */
export const channelNameOf = (channel: number): string =>
  setup().channelNames[channel] || (useStation.getState().givenNames[channel]?.name ?? '')

/** Anyone can make a group of any name. Two of one name are told apart by their owners, or else by their ids. */
function groupTitleOf(channel: GroupChannel): string {
  const group = groupOf(channel)
  if (!group) return 'Group'
  const namesakes = currentGroups().filter(
    (other) => other !== group && comparableHandle(other.name) === comparableHandle(group.name),
  )
  if (namesakes.length === 0) return group.name
  const owner = memberIn(group, group.owner ?? '')
  const isOwnerEnough = owner && !namesakes.some((other) => other.owner === group.owner)
  return `${group.name} (${isOwnerEnough ? distinctNameOf(contactOf(owner)) : shortFingerprint(groupIdOf(channel))})`
}

/** Gives a title such as "07 Payroll", a group's name, or the name of the other person in a private chat. */
export function displayTitleOf(channel: Channel): string {
  if (isGroup(channel)) return groupTitleOf(channel)
  return isPrivate(channel) ? distinctNameOf(peerOf(channel)) : channelTitle(channel, channelNameOf(channel))
}

export const useDisplayTitle = (channel: Channel): string => useStation(() => displayTitleOf(channel))

/** Gives a phrase to follow a verb, such as "on 07 Payroll" or "in private with Bandit". */
export const describeWhere = (channel: Channel): string =>
  `${isGroup(channel) ? 'in' : isPrivate(channel) ? 'in private with' : 'on'} ${isolateDirection(displayTitleOf(channel))}`

/**
 * Finds a channel by its number or its name. A script goes by config names only, because anyone can change the others.
 */
export const channelTyped = (text: string, isInScript: boolean): number =>
  findChannel(
    text,
    isInScript
      ? setup().channelNames
      : Object.fromEntries(CHANNELS.map((each) => [each, channelNameOf(each)])),
  )
