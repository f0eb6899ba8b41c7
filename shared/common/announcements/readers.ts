import { isGroup, isPrivate, peerIn, type Channel } from '../model/channels'
import { wasInAt, type Group } from '../model/group'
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
  /** The conversation's group, if it is one. */
  group?: Group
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
  { me, people, isDisabled, group, rules, now }: KnownOffice,
  saidAt = Infinity,
): Contact[] {
  const contactOf = (sender: string, handle = shortFingerprint(sender)): Contact =>
    people.get(sender) ?? { sender, handle }
  const onChannel = (number: number) =>
    [...people.values()].filter(
      (person) =>
        (person.lastSeen ?? 0) > now - LATELY_MS &&
        !person.disabledChannels?.includes(number) &&
        (isAdmitted(rules, person) || saidAt < (rules.closing?.since ?? 0)) &&
        !isBanned(rules, person),
    )
  // Someone who was added later cannot read the line.
  const inGroup = (group?.members ?? [])
    .filter((member) => wasInAt(member, saidAt, now))
    .map(({ sender, handle }) => contactOf(sender, handle))
  const readers = isGroup(channel)
    ? inGroup
    : isPrivate(channel)
      ? [contactOf(peerIn(channel, me))]
      : onChannel(channel)
  return readers.filter(
    ({ sender, via, isProgram }) => sender !== me && !via && !isProgram && !isDisabled(sender),
  )
}
