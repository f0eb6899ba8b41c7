import type { Channel } from '../../../common/model/channels'
import { MAX_EARLIER_PASSWORDS } from '../../../common/model/limits'
import type { Scrambling } from '../../../common/network/network'
import { Scrambler } from '../../crypto/scrambler'

/** A channel's earlier passwords share this many new salts, so that more passwords do not multiply the work. */
const SALTS_FOR_EARLIER_PASSWORDS = 256

/**
 * Which channels are scrambled in this run, and with which password. The current password sends and reads. Earlier
 * ones only read.
 */
export class ChannelPasswords {
  private readonly current = new Map<Channel, Scrambler | 'locked'>()
  private readonly earlier = new Map<Channel, Scrambler[]>()

  /** The former password goes on reading. With undefined, all of the channel's passwords are forgotten. */
  setPassword(channel: number, password: string | undefined): void {
    if (password === undefined) {
      this.current.delete(channel)
      this.earlier.delete(channel)
      return
    }
    const others = this.scramblersFor(channel).filter((known) => !known.hasPassword(password))
    this.current.set(channel, new Scrambler(channel, password))
    this.earlier.set(channel, others.slice(0, MAX_EARLIER_PASSWORDS))
  }

  setEarlierPasswords(channel: number, passwords: readonly string[]): void {
    const allowance = { salts: SALTS_FOR_EARLIER_PASSWORDS }
    const scramblers = [...new Set(passwords)]
      .filter((password) => !this.scramblerFor(channel)?.hasPassword(password))
      .slice(0, MAX_EARLIER_PASSWORDS)
      .map((password) => new Scrambler(channel, password, allowance))
    this.earlier.set(channel, scramblers)
  }

  /** Nothing can be sent on a locked channel until it is given a password, or is set to have none. */
  lock(channel: number): void {
    this.current.set(channel, 'locked')
  }

  stateOf(channel: Channel): Scrambling {
    const scrambler = this.current.get(channel)
    return scrambler instanceof Scrambler ? 'scrambled' : (scrambler ?? 'clear')
  }

  /** The one to send with. */
  scramblerFor(channel: Channel): Scrambler | undefined {
    const scrambler = this.current.get(channel)
    return scrambler === 'locked' ? undefined : scrambler
  }

  /** All that may open a line, the current one first. */
  scramblersFor(channel: Channel): Scrambler[] {
    const current = this.scramblerFor(channel)
    return [...(current ? [current] : []), ...(this.earlier.get(channel) ?? [])]
  }
}
