import { signerOf, type Person } from '../../../common/model/person'
import type { NetworkEvent } from '../../../common/network/network'

/** The people whom the user has disabled. */
export class DisabledUsers {
  private fingerprints: ReadonlySet<string> = new Set()

  replace(people: readonly Person[]): void {
    this.fingerprints = new Set(people.map(({ sender }) => sender))
  }

  has(fingerprint: string): boolean {
    return this.fingerprints.has(fingerprint)
  }

  /** Disabling a door or a link also disables everyone whom it speaks for. */
  readonly isHeard = (person: Person): boolean => !this.has(person.sender) && !this.has(signerOf(person))

  /** Takes disabled people out of an event. Their lines never become events, because the codec drops them. */
  filter(event: NetworkEvent): NetworkEvent | undefined {
    if (event.type === 'roster') return { ...event, members: event.members.filter(this.isHeard) }
    if (event.type === 'typing') return { ...event, typists: event.typists.filter(this.isHeard) }
    if (event.type === 'ruled') return this.isHeard(event.rule.by) ? event : undefined
    return 'person' in event && !this.isHeard(event.person) ? undefined : event
  }
}
