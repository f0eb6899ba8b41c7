import type { Person } from '../../../shared/common/model/line'
import { TokenBucket } from '../../../shared/node/util/token-bucket'

const BURST = 8
const PAUSE_MS = 30_000
const MAX_PEOPLE = 5000

/** So many answers to one person, each within a minute of the last, look like another program. */
const MAX_ROUNDS = { stranger: 15, user: 100 }
const ROUND_MS = 60_000

interface Conduct {
  pace: TokenBucket
  rounds: number
  answeredAt: number
  ignoredUntil: number
}

/** Stops listening to someone who floods us, or who answers every answer. A pause of half a minute ends that. */
export class Guard {
  /** Commands a second, after a burst. */
  floodRate = 2
  private readonly people = new Map<string, Conduct>()

  isIgnoring(person: Person): boolean {
    const conduct = this.conductOf(person)
    const isIgnored = performance.now() < conduct.ignoredUntil
    if (isIgnored) conduct.ignoredUntil = performance.now() + PAUSE_MS
    return isIgnored
  }

  /** Call for each line that is meant for us. Tells whether it is one too many. */
  isFlood(person: Person): boolean {
    const conduct = this.conductOf(person)
    conduct.pace.perSecond = this.floodRate
    return !conduct.pace.allows() && this.ignore(conduct)
  }

  /** Call once for each line that we answer. Tells whether that has gone on for too long. */
  isLoop(person: Person, isUser: boolean): boolean {
    const [conduct, now] = [this.conductOf(person), performance.now()]
    conduct.rounds = now - conduct.answeredAt < ROUND_MS ? conduct.rounds + 1 : 1
    conduct.answeredAt = now
    return conduct.rounds > MAX_ROUNDS[isUser ? 'user' : 'stranger'] && this.ignore(conduct)
  }

  private ignore(conduct: Conduct): true {
    Object.assign(conduct, { rounds: 0, ignoredUntil: performance.now() + PAUSE_MS })
    return true
  }

  /** On IRC by user and host, so that a new nick changes nothing. */
  private conductOf({ sender, address }: Person): Conduct {
    const key = address?.replace(/^[^!]*!/, '') ?? sender
    if (this.people.size >= MAX_PEOPLE) this.people.clear()
    const conduct = this.people.get(key) ?? {
      pace: new TokenBucket(BURST, this.floodRate),
      rounds: 0,
      answeredAt: -Infinity,
      ignoredUntil: 0,
    }
    this.people.set(key, conduct)
    return conduct
  }
}
