import { Refusal } from '../model/errors'
import type { Person } from '../model/person'
import type { Meeting } from './acts'
import { audienceOf } from './audience'

const GUARD_MS = 30_000

/**
 * A conference can end while a member is typing a line that is meant for it alone. So that the line does not go to
 * everyone, the member's next line is refused if it comes within GUARD_MS.
 */
export class ConferenceEndGuard {
  /** The time until which each person is guarded, by their `sender`. */
  private readonly guarded = new Map<string, number>()

  /** Call whenever the meeting may have changed. */
  note(before: Meeting | undefined, after: Meeting | undefined): void {
    // No guard is needed when the chair changes the conference on purpose, since that is announced.
    if (!before || (after && after.conferenceSince !== before.conferenceSince)) return
    for (const person of [before.leader, ...before.conference])
      if (audienceOf(before, person) === 'conference' && audienceOf(after, person) === 'all')
        this.guarded.set(person.sender, Date.now() + GUARD_MS)
  }

  /** Call before sending a line to everyone. Throws a `Refusal` for a guarded person's first line only. */
  check({ sender }: Person): void {
    const until = this.guarded.get(sender) ?? 0
    this.guarded.delete(sender)
    if (Date.now() < until)
      throw new Refusal(
        'The conference has just ended, so that was not sent. Send it again to say it to everyone.',
      )
  }
}
