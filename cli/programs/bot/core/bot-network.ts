import { nickOf } from '../../../../shared/common/model/person'
import type { Network } from '../../../../shared/common/network/network'

/** The network that the bot is on, which is either IRC or a share. */
export interface BotNetwork {
  network: Network
  isOnIrc: boolean
}

export const ownNickOn = (network: Network): string => nickOf(network.me.handle)

/** The key under which a channel's state is saved. On a share that is its number, since a site can rename it. */
export const savedChannelKey = ({ network, isOnIrc }: BotNetwork, channel: number): string =>
  isOnIrc ? network.nameOf(channel).toLowerCase() : `#${channel}`

/** Every name by which a channel mask can match a channel. On a share, a channel has a number and perhaps a name. */
export function channelSpellingsOf({ network, isOnIrc }: BotNetwork, name: string): string[] {
  if (isOnIrc || /[*?]/.test(name)) return [name]
  try {
    const channel = network.channelCalled(name)
    return [network.nameOf(channel), `#${channel}`, `#${String(channel).padStart(2, '0')}`]
  } catch {
    // No channel of the share has that name.
    return [name]
  }
}
