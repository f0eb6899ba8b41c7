import { signerOf, type Person } from '../../../common/model/line'
import type { NetworkEvent } from '../../../common/network/network'

/** To ignore a door or a link is to ignore all whom it speaks for. */
export const isHeard = (person: Person, ignored: ReadonlySet<string>): boolean =>
  !ignored.has(person.sender) && !ignored.has(signerOf(person))

/** Their lines never get this far: the codec leaves them out. */
export function withoutIgnored(event: NetworkEvent, ignored: ReadonlySet<string>): NetworkEvent | undefined {
  const isWanted = (person: Person) => isHeard(person, ignored)
  if (event.type === 'roster') return { ...event, members: event.members.filter(isWanted) }
  if (event.type === 'typing') return { ...event, typists: event.typists.filter(isWanted) }
  if (event.type === 'ruled') return isWanted(event.rule.by) ? event : undefined
  return 'person' in event && !isWanted(event.person) ? undefined : event
}
