import { isPrivate, peerIn, type Channel } from '../model/channels'
import { shortFingerprint } from '../model/handles'
import { LATELY_MS } from '../model/people'
import type { Contact } from '../model/person'
import type { RuleState } from '../rules/acts'
import { isBanned } from '../rules/audience'
import { isAdmitted } from '../rules/authority'

/** What a front end knows of the office. */
export interface KnownOffice {
  /** The user's own fingerprint. */
  me: string
  /** By fingerprint. */
  people: ReadonlyMap<string, Contact>
  isDisabled: (sender: string) => boolean
  /** The rules that hold in the conversation now. */
  rules: RuleState
  now: number
}

/**
 * The other people who read a conversation, on the air or not. They are whom @all alerts, and who is asked to confirm.
 * Nobody can tell who has a channel's password, so on a scrambled channel these are all who might read it.
 * @param saidAt The time of the line in question. Without it, these are the readers of a line that is said now.
 */
export function readersOf(
  channel: Channel,
  { me, people, isDisabled, rules, now }: KnownOffice,
  saidAt = Infinity,
): Contact[] {
  const contactOf = (sender: string): Contact =>
    people.get(sender) ?? { sender, handle: shortFingerprint(sender) }
  const readers = isPrivate(channel)
    ? [contactOf(peerIn(channel, me))]
    : [...people.values()].filter(
        (person) =>
          (person.lastSeen ?? 0) > now - LATELY_MS &&
          !person.disabledChannels?.includes(channel) &&
          (isAdmitted(rules, person) || saidAt < (rules.closing?.since ?? 0)) &&
          !isBanned(rules, person),
      )
  return readers.filter(
    ({ sender, via, isProgram }) => sender !== me && !via && !isProgram && !isDisabled(sender),
  )
}
