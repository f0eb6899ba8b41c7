import { shortFingerprint } from '../shared/common/handles'
import type { Person } from '../shared/common/line'
import { isolate } from '../shared/common/text'
import { KnownKeys } from '../shared/node/known-keys'
import type { Feed } from './feed'

/** Pins the keys that the station meets, and keeps the page told of them. */
export class Acquaintances {
  private constructor(
    private readonly keys: KnownKeys,
    private readonly feed: Feed,
  ) {
    feed.push({ type: 'people', people: keys.people })
  }

  static async open(profile: string, feed: Feed): Promise<Acquaintances> {
    return new Acquaintances(await KnownKeys.open(profile, feed.notice), feed)
  }

  /** @param isNews Whether a known handle with this new key should be pointed out. */
  meet(people: readonly Person[], isNews: (person: Person) => boolean): void {
    const before = this.keys.people
    for (const person of people) {
      if (this.keys.meet(person) !== 'new key' || !isNews(person)) continue
      const key = shortFingerprint(person.sender)
      this.feed.notice(
        `${isolate(person.handle)} has a new key (${key}). That may be a new PC, or someone else with the same handle.`,
      )
    }
    if (this.keys.people !== before) this.feed.push({ type: 'people', people: this.keys.people })
  }

  close(): Promise<void> {
    return this.keys.close()
  }
}
