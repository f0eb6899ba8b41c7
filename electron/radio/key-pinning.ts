import type { Person, Contact } from '../../shared/common/model/line'
import { describeNewKey } from '../../shared/common/model/people'
import { isolate } from '../../shared/common/text/text'
import type { KnownKeys } from '../../shared/node/profile/known-keys'
import type { EventFeed } from './event-feed'

/** Pins the keys that the station meets, and keeps the page told of them. */
export class KeyPinning {
  private told?: readonly Contact[]

  constructor(
    private readonly keys: KnownKeys,
    private readonly feed: EventFeed,
  ) {
    this.meet([])
  }

  /** With `me`, points out a known handle that comes with a new key. History is met without. */
  meet(people: readonly Contact[], me?: Person): void {
    for (const person of people) {
      if (this.keys.meet(person) === 'new key' && me && person.sender !== me.sender)
        this.feed.notice(describeNewKey(person, me, isolate))
    }
    if (this.keys.people !== this.told)
      this.feed.push({ type: 'people', people: (this.told = this.keys.people) })
  }
}
