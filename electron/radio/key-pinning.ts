import type { Person, Contact } from '../../shared/common/model/person'
import { describeNewKey } from '../../shared/common/model/people'
import { isolateDirection } from '../../shared/common/text/text'
import type { KnownKeys } from '../../shared/node/profile/known-keys'
import type { EventFeed } from './event-feed'

/** Remembers which key each handle was first seen with, and sends the list of known people to the renderer. */
export class KeyPinning {
  private lastSent?: readonly Contact[]

  constructor(
    private readonly keys: KnownKeys,
    private readonly events: EventFeed,
  ) {
    this.pin([])
  }

  /** Passes on the keys that the user has accepted in the window, because the station asks for that before it writes to a group. */
  accept(fingerprints: readonly string[]): void {
    for (const sender of fingerprints) this.keys.accept(sender)
  }

  /** @param me If given, the user is warned of a known handle that has a new key. Omit it for lines from history. */
  pin(people: readonly Contact[], me?: Person): void {
    for (const person of people) {
      if (this.keys.pin(person) === 'new key' && me && person.sender !== me.sender)
        this.events.notice(describeNewKey(person, me, isolateDirection))
    }
    if (this.keys.people !== this.lastSent)
      this.events.push({ type: 'people', people: (this.lastSent = this.keys.people) })
  }
}
