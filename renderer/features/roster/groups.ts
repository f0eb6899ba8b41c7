// Sorts everyone in the office into the groups of the roster.
import { comparableHandle } from '../../../shared/common/model/handles'
import type { Contact } from '../../../shared/common/model/person'
import { foldForSearch } from '../../../shared/common/text/text'
import { displayNameOf } from '../../state/names'
import { LATELY_MS } from '../../../shared/common/model/people'
import { everyone, memberOf } from '../../state/people'
import { isPresenceKnown, useStation } from '../../state/station'

export interface RosterGroups {
  onAir: Contact[]
  offAir: Contact[]
  /** Those who have not been seen lately, and keys whose owner seems to have a newer one. */
  former: Contact[]
}

/** @param filter Words that must all be in a person's name, handle or department. */
export function rosterGroups(filter: string, now: number): RosterGroups {
  const words = foldForSearch(filter).split(/\s+/)
  const isWanted = (person: Contact) => {
    const text = foldForSearch(`${displayNameOf(person)} @${person.handle} ${person.department ?? ''}`)
    return words.every((word) => text.includes(word))
  }
  const people = everyone().sort((a, b) => displayNameOf(a).localeCompare(displayNameOf(b)))
  // While the share is away, these are the last who were known to be on the air.
  const present = new Set(useStation.getState().members.map(({ sender }) => sender))
  const seenAt = ({ sender, lastSeen = 0 }: Contact) => (present.has(sender) ? Infinity : lastSeen)
  const byHandle = new Map<string, Contact[]>()
  for (const person of people) {
    const handle = comparableHandle(person.handle)
    byHandle.set(handle, [...(byHandle.get(handle) ?? []), person])
  }
  // Someone who gets a new PC comes back with the same handle and another key.
  const isReplaced = (person: Contact) =>
    byHandle
      .get(comparableHandle(person.handle))
      ?.some(
        (other) =>
          seenAt(other) > seenAt(person) && (!other.name || !person.name || other.name === person.name),
      )
  // Until the cards are read, we know only the pinned keys, which may be from another office.
  const hasCards = useStation.getState().contacts.length > 0
  const absent = people.filter(({ sender, via, isProgram }) => !memberOf(sender) && !via && !isProgram)
  const isFormer = (person: Contact) => isReplaced(person) || (hasCards && seenAt(person) < now - LATELY_MS)
  return {
    onAir: people.filter(({ sender }) => memberOf(sender)).filter(isWanted),
    offAir: hasCards || !isPresenceKnown() ? absent.filter((each) => !isFormer(each)).filter(isWanted) : [],
    former: hasCards ? absent.filter(isFormer).filter(isWanted) : [],
  }
}
