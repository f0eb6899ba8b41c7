import type { Channel } from '../../../common/model/channels'
import type { Scrambling } from '../../../common/network/network'
import { Scrambler } from '../../crypto/scrambler'

/** Which channels are scrambled in this run, and with which password. */
export class ChannelPasswords {
  private readonly scramblers = new Map<Channel, Scrambler | 'locked'>()

  setPassword(channel: number, password: string | undefined): void {
    if (password === undefined) this.scramblers.delete(channel)
    else this.scramblers.set(channel, new Scrambler(channel, password))
  }

  /** Nothing can be sent on a locked channel until it is given a password, or is set to have none. */
  lock(channel: number): void {
    this.scramblers.set(channel, 'locked')
  }

  stateOf(channel: Channel): Scrambling {
    const scrambler = this.scramblers.get(channel)
    return scrambler instanceof Scrambler ? 'scrambled' : (scrambler ?? 'clear')
  }

  scramblerFor(channel: Channel): Scrambler | undefined {
    const scrambler = this.scramblers.get(channel)
    return scrambler === 'locked' ? undefined : scrambler
  }
}
