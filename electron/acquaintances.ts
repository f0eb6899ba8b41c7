import type { Person } from '../shared/common/line'
import type { Contact } from '../shared/common/network'
import { describeNewKey } from '../shared/common/people'
import { isolate } from '../shared/common/text'
import type { KnownKeys } from '../shared/node/known-keys'
import type { Feed } from './feed'

/** Pins the keys that the station meets, and keeps the page told of them. */
export class Acquaintances {
  private told?: readonly Contact[]

  constructor(
    private readonly keys: KnownKeys,
    private readonly feed: Feed,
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
