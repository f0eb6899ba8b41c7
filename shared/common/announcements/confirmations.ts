import type { AmendedLine } from '../model/amendments'
import type { Contact, Person } from '../model/person'

export const hasConfirmed = ({ confirmedBy = [] }: AmendedLine, sender: string): boolean =>
  confirmedBy.some((person) => person.sender === sender)

export interface Tally {
  /** In the order in which they did. It may have people who are no longer among the readers. */
  confirmed: Person[]
  waitingFor: Contact[]
}

export function tallyOf({ confirmedBy: confirmed = [] }: AmendedLine, readers: readonly Contact[]): Tally {
  const done = new Set(confirmed.map(({ sender }) => sender))
  return { confirmed, waitingFor: readers.filter(({ sender }) => !done.has(sender)) }
}

export function describeTally({ confirmed, waitingFor }: Tally): string {
  const all = confirmed.length + waitingFor.length
  return all === 0 ? 'Nobody has confirmed' : `${confirmed.length} of ${all} confirmed`
}
