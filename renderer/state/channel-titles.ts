import {
  CHANNELS,
  channelTitle,
  findChannel,
  isGroup,
  isPrivate,
  type Channel,
} from '../../shared/common/model/channels'
import { isolateDirection } from '../../shared/common/text/text'
import { groupOf } from './groups'
import { distinctNameOf } from './names'
import { peerOf } from './people'
import { setup, useStation } from './station'

/** A name from a config file wins over one that was given in the app. */
export const channelNameOf = (channel: number): string =>
  setup().channelNames[channel] || (useStation.getState().givenNames[channel]?.name ?? '')

/** Gives a title such as "07 Payroll", a group's name, or the name of the other person in a private chat. */
export function displayTitleOf(channel: Channel): string {
  if (isGroup(channel)) return groupOf(channel)?.name ?? 'Group'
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
