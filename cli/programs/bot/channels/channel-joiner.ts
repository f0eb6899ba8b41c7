import type { BotNetwork } from '../core/bot-network'
import type { WorkQueue } from '../core/work-queue'

const REJOIN_MS = 30_000

interface ChannelJoinerDependencies extends BotNetwork {
  joinedChannels: ReadonlySet<number>
  queue: WorkQueue
}

/** Joins and leaves channels. It tries a join again for as long as the network keeps the bot out. */
export class ChannelJoiner {
  /** The channels that the bot should be on, with their keys. */
  private readonly wanted = new Map<number, string | undefined>()
  private readonly rejoinTimer = setInterval(() => {
    const { joinedChannels, queue } = this.dependencies
    for (const channel of this.wanted.keys())
      if (!joinedChannels.has(channel)) queue.add(() => this.join(channel))
  }, REJOIN_MS).unref()

  constructor(private readonly dependencies: ChannelJoinerDependencies) {}

  stop(): void {
    clearInterval(this.rejoinTimer)
  }

  join(channel: number, key?: string): void {
    const { network, isOnIrc } = this.dependencies
    this.wanted.set(channel, key || this.wanted.get(channel))
    network.join(channel, isOnIrc ? this.wanted.get(channel) : '')
  }

  part(channel: number): void {
    this.wanted.delete(channel)
    this.dependencies.network.leave(channel)
  }

  cycle(channel: number): void {
    this.dependencies.network.leave(channel)
    this.join(channel)
  }
}
