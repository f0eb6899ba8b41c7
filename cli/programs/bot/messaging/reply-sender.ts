import { nickOf } from '../../../../shared/common/model/person'
import type { BotNetwork } from '../core/bot-network'
import type { Trigger } from '../core/trigger'
import type { DccChats } from './dcc-chats'
import type { MessageSender } from './message-sender'

interface ReplySenderDependencies extends BotNetwork {
  messages: MessageSender
  chats: DccChats
  log: (text: string) => void
}

/** Answers the person who triggered something, in private where that is possible. */
export class ReplySender {
  constructor(private readonly dependencies: ReplySenderDependencies) {}

  /** If no person is behind the trigger, the text goes to the log. */
  async send(trigger: Trigger, text: string): Promise<void> {
    const { network, isOnIrc, messages, chats, log } = this.dependencies
    const { person, channel, chat } = trigger
    if (chat !== undefined) return chats.send(chat, text, trigger)
    if (!person) {
      log(text)
      return
    }
    await messages.send(nickOf(person.handle), { text, isNotice: true }, trigger).catch((error: unknown) => {
      // A site can turn private messages off, so on a share the answer falls back to the channel.
      if (isOnIrc || typeof channel !== 'number') throw error
      return messages.send(
        network.nameOf(channel),
        { text: `${person.handle}: ${text}`, isNotice: true },
        trigger,
      )
    })
  }
}
