import { Loop } from '../../../shared/node/util/loop'
import type { Bot } from './bot'

const LONGEST_WAIT_MS = 3_600_000
const RETRY_MS = 5000

/** The bans that the bot sets. An IRC server keeps one by itself. On a share it ends with our run, so there we remember them all. */
export class Bans {
  private readonly expiring = new Loop(() => this.liftExpired())

  constructor(private readonly bot: Bot) {}

  stop(): void {
    this.expiring.stop()
  }

  on(channel: number): { mask: string; until?: number }[] {
    return this.bot.parts.memory.value.bans.filter((ban) => ban.channel === this.bot.keyOf(channel))
  }

  async set(channel: number, mask: string, seconds?: number): Promise<void> {
    await this.bot.keeper.setModes(channel, `+b ${mask}`)
    const until = seconds === undefined ? undefined : Date.now() + seconds * 1000
    await this.remember(channel, mask, until !== undefined || !this.bot.parts.irc, until)
    void this.expiring.wake()
  }

  async lift(channel: number, mask: string): Promise<void> {
    if (this.isInForce(channel, mask)) await this.bot.keeper.setModes(channel, `-b ${mask}`)
    await this.forget(channel, mask)
  }

  forget(channel: number, mask: string): Promise<void> {
    return this.remember(channel, mask, false)
  }

  /** Sets those again that have lapsed while we were away, and lifts those that have expired. */
  async restore(channel: number): Promise<void> {
    for (const { mask, until = Infinity } of this.on(channel))
      if (until > Date.now() && !this.isInForce(channel, mask))
        await this.bot.keeper.setModes(channel, `+b ${mask}`)
    void this.expiring.wake()
  }

  private isInForce(channel: number, mask: string): boolean {
    return this.bot.network.modesOf(channel).bans.includes(mask)
  }

  private async remember(channel: number, mask: string, isKept: boolean, until?: number): Promise<void> {
    const { memory } = this.bot.parts
    const ban = { channel: this.bot.keyOf(channel), mask, until }
    const others = memory.value.bans.filter((other) => other.channel !== ban.channel || other.mask !== mask)
    memory.update({ bans: isKept ? [...others, ban] : others })
    await memory.flush()
  }

  private liftExpired(): Promise<number> {
    const waits = [...this.bot.channels].flatMap((channel) =>
      this.on(channel).map(({ mask, until = Infinity }) => {
        if (until <= Date.now()) this.bot.later(() => this.lift(channel, mask), `Lifting the ban on ${mask}`)
        return until > Date.now() ? until - Date.now() : RETRY_MS
      }),
    )
    return Promise.resolve(Math.min(LONGEST_WAIT_MS, ...waits))
  }
}
