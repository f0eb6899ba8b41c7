import { isPrivate, twoDigits } from '../../shared/common/model/channels'
import type { NetworkEvent } from '../../shared/common/network/network'

/** Words an "access" event that is not about an open channel. */
export function describeAccess({ channel, access }: Extract<NetworkEvent, { type: 'access' }>): string {
  const place = isPrivate(channel) ? 'a private conversation' : `channel ${twoDigits(channel)}`
  return `You may not ${access === 'forbidden' ? 'read' : 'write to'} ${place}: its folder's permissions forbid it.`
}
