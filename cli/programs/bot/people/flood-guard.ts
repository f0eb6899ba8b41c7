import type { Person } from '../../../../shared/common/model/person'
import { TokenBucket } from '../../../../shared/node/util/token-bucket'

const BURST = 8
const PAUSE_MS = 30_000
const MAX_PEOPLE = 5000

/** Someone who gets more answers than this, each within `ROUND_MS` of the last, is probably another program. */
const MAX_ROUNDS = { stranger: 15, user: 100 }
const ROUND_MS = 60_000

interface Activity {
  bucket: TokenBucket
  rounds: number
  answeredAt: number
  ignoredUntil: number
}

/** Ignores someone who floods the bot, or who answers its every answer, until they pause for half a minute. */
export class FloodGuard {
  /** How many commands a second one person may give, after a first burst. */
  floodRate = 2
  private readonly people = new Map<string, Activity>()

  /** Asking about someone who is being ignored restarts their pause. */
  isIgnoring(person: Person): boolean {
    const activity = this.activityOf(person)
    const isIgnored = performance.now() < activity.ignoredUntil
    if (isIgnored) activity.ignoredUntil = performance.now() + PAUSE_MS
    return isIgnored
  }

  /** Call for each line that is addressed to the bot. Tells whether the line exceeds the rate. */
  isFlood(person: Person): boolean {
    const activity = this.activityOf(person)
    activity.bucket.perSecond = this.floodRate
    return !activity.bucket.tryTake() && this.ignore(activity)
  }

  /** Call once for each line that the bot answers. Tells whether the exchange has gone on for too long. */
  isLoop(person: Person, isUser: boolean): boolean {
    const [activity, now] = [this.activityOf(person), performance.now()]
    activity.rounds = now - activity.answeredAt < ROUND_MS ? activity.rounds + 1 : 1
    activity.answeredAt = now
    return activity.rounds > MAX_ROUNDS[isUser ? 'user' : 'stranger'] && this.ignore(activity)
  }

  private ignore(activity: Activity): true {
    Object.assign(activity, { rounds: 0, ignoredUntil: performance.now() + PAUSE_MS })
    return true
  }

  /** On IRC a person is known by user and host, so that changing their nick does not reset the count. */
  private activityOf({ sender, address }: Person): Activity {
    const key = address?.replace(/^[^!]*!/, '') ?? sender
    if (this.people.size >= MAX_PEOPLE) this.people.clear()
    const activity = this.people.get(key) ?? {
      bucket: new TokenBucket(BURST, this.floodRate),
      rounds: 0,
      answeredAt: -Infinity,
      ignoredUntil: 0,
    }
    this.people.set(key, activity)
    return activity
  }
}
