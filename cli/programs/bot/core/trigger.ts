import type { Channel } from '../../../../shared/common/model/channels'
import type { Person } from '../../../../shared/common/model/person'

/** What made the bot act. It is passed on to every hook, command and answer that follows from it. */
export interface Trigger {
  person?: Person
  /** Where the person spoke. */
  channel?: Channel
  /** The address of the DCC chat in which the person spoke. */
  chat?: string
  /** The flood guard has already counted an answer to this trigger, or does not need to. */
  isCounted?: boolean
  /** The bot's own message ran a send hook. What that hook sends runs no further send hooks. */
  isFromSendHook?: boolean
}

export type PersonTrigger = Trigger & { person: Person }
