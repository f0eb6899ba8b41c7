import { Refusal } from '../model/errors'
import type { Person } from '../model/line'
import type { Meeting } from './acts'
import { audienceOf } from './audience'

const GUARD_MS = 30_000

/** When a conference ends under someone's fingers, the line they are typing must not go to everyone. */
export class ConferenceEndGuard {
  /** By person, until when. */
  private readonly guarded = new Map<string, number>()

  note(before: Meeting | undefined, after: Meeting | undefined): void {
    // The leader has changed it on purpose, and said so.
    if (!before || (after && after.conferenceSince !== before.conferenceSince)) return
    for (const person of [before.leader, ...before.conference])
      if (audienceOf(before, person) === 'conference' && audienceOf(after, person) === 'all')
        this.guarded.set(person.sender, Date.now() + GUARD_MS)
  }

  /** For a line that would go to everyone. Throws a `Refusal`, once. */
  check({ sender }: Person): void {
    const until = this.guarded.get(sender) ?? 0
    this.guarded.delete(sender)
    if (Date.now() < until)
      throw new Refusal(
        'The conference has just ended, so that was not sent. Send it again to say it to everyone.',
      )
  }
}
