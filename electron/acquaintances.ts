import { comparableHandle, shortFingerprint } from '../shared/common/handles'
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

  /** With `me`, points out a known handle that comes with a new key. History is met without. */
  meet(people: readonly Person[], me?: Person): void {
    const before = this.keys.people
    for (const { handle, sender } of people) {
      if (this.keys.meet({ handle, sender }) !== 'new key' || !me || sender === me.sender) continue
      const key = shortFingerprint(sender)
      this.feed.notice(
        comparableHandle(handle) === comparableHandle(me.handle)
          ? `Another key (${key}) is using your handle. Unless that is you on another PC, tell your colleagues.`
          : `${isolate(handle)} has a new key (${key}). That may be a new PC, or someone else with the same handle.`,
      )
    }
    if (this.keys.people !== before) this.feed.push({ type: 'people', people: this.keys.people })
  }

  close(): Promise<void> {
    return this.keys.close()
  }
}
