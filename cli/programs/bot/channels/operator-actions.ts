import { isRefusal, Refusal } from '../../../../shared/common/model/errors'
import { nickOf, addressOf, type Person } from '../../../../shared/common/model/person'
import { ownNickOn, type BotNetwork } from '../core/bot-network'

/** Does what only a channel's operator may do: sets modes and kicks. */
export class OperatorActions {
  constructor(private readonly dependencies: BotNetwork) {}

  isOperator(channel: number, handle: string): boolean {
    return this.dependencies.network.modesOf(channel).operators.includes(nickOf(handle))
  }

  /** The mask that matches one person: by their key on a share, and by their user and host on IRC. */
  maskFor(person: Person): string {
    return `*!${this.dependencies.isOnIrc ? addressOf(person).replace(/^[^!]*!~?/, '*') : `*@${person.sender}`}`
  }

  setModes(channel: number, modes: string): Promise<void> {
    return this.asOperator(channel, () => this.dependencies.network.setModes(channel, modes))
  }

  setOperator(channel: number, { handle, sender }: Person, on: boolean): Promise<void> {
    return this.setModes(channel, `${on ? '+' : '-'}o ${this.dependencies.isOnIrc ? handle : sender}`)
  }

  kick(channel: number, people: Person[], text: string): Promise<void> {
    return this.asOperator(channel, () =>
      this.dependencies.network.rule(channel, { act: 'kick', people, text }),
    )
  }

  /**
   * On a share, a channel has operators only during a meeting. So the bot makes itself the leader first, and steps
   * down afterwards unless a mode, a ban or another operator depends on the meeting.
   */
  private async asOperator(channel: number, work: () => Promise<void>): Promise<void> {
    const { network, isOnIrc } = this.dependencies
    if (isOnIrc) return work()
    if (network.modesOf(channel).operators.length === 0)
      await network.setModes(channel, `+o ${network.me.sender}`).catch((error: unknown) => {
        if (!isRefusal(error, 'not-a-leader')) throw error
        throw new Refusal(
          `The bot must be a leader to do that. CB_SITE.CFG needs the bot's key: Leaders=${network.me.sender}`,
        )
      })
    try {
      await work()
    } finally {
      const { flags, operators, bans } = network.modesOf(channel)
      const isIdle = flags === '' && bans.length === 0 && operators.join() === ownNickOn(network)
      if (isIdle) await network.setModes(channel, `-o ${network.me.sender}`)
    }
  }
}
