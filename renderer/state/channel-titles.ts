import { channelTitle, isPrivate, type Channel } from '../../shared/common/model/channels'
import { isolateDirection } from '../../shared/common/text/text'
import { peerOf } from './people'
import { setup, useStation } from './station'

/** Gives a title such as "07 Payroll" or, for a private conversation, the other person's handle. */
export const displayTitleOf = (channel: Channel): string =>
  isPrivate(channel) ? peerOf(channel).handle : channelTitle(channel, setup().channelNames[channel])

export const useDisplayTitle = (channel: Channel): string => useStation(() => displayTitleOf(channel))

/** Gives a phrase to follow a verb, such as "on 07 Payroll" or "in private with Bandit". */
export const describeWhere = (channel: Channel): string =>
  `${isPrivate(channel) ? 'in private with' : 'on'} ${isolateDirection(displayTitleOf(channel))}`
