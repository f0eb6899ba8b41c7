import { channelTitle, isPrivate, type Channel } from '../../shared/common/model/channels'
import { isolate } from '../../shared/common/text/text'
import { peerOf } from './people'
import { setup, useRadio } from './store'

/** "07 Payroll", or the other person's handle. */
export const titleOf = (channel: Channel): string =>
  isPrivate(channel) ? peerOf(channel).handle : channelTitle(channel, setup().channelNames[channel])

export const useTitle = (channel: Channel): string => useRadio(() => titleOf(channel))

/** To follow a verb: "on 07 Payroll", "in private with Bandit". */
export const whereIs = (channel: Channel): string =>
  `${isPrivate(channel) ? 'in private with' : 'on'} ${isolate(titleOf(channel))}`
