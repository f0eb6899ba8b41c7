import { Refusal } from '../../../shared/common/model/errors'
import { addressOf, type Person } from '../../../shared/common/model/line'
import { matchesWildcards } from '../../../shared/common/text/wildcards'
import { matchesPassword } from '../../../shared/node/crypto/password'
import { TokenBucket } from '../../../shared/node/util/token-bucket'
import type { Listed, Lists, ShitEntry, UserEntry } from './lists'

const IDENT_MS = 12 * 3_600_000
const MAX_GUESSERS = 1000

export interface Rights {
  level: number
  protection: number
  isAutoOp: boolean
}

const isCurrent = ({ expires = Infinity }: Listed): boolean => Date.now() < expires * 1000

export const hasWholeFingerprint = (mask: string): boolean => /@[0-9a-f]{32}$/i.test(mask)

/** Says who has which rights. */
export class Who {
  /** By address, until when, and with which of the stored passwords. */
  private readonly identified = new Map<string, { until: number; passwords: string[] }>()
  /** By mask, so that a new nick or key gives no new tries. */
  private readonly guesses = new Map<string, TokenBucket>()

  /** @param spellingsOf The names by which a channel mask can match a channel. */
  constructor(
    private readonly lists: Lists,
    private readonly isOnShare: boolean,
    private readonly spellingsOf: (channel: string) => string[],
  ) {}

  /** The lines of the user list that are theirs, and that they have proved to be. */
  entriesOf(person: Person, channel?: string): UserEntry[] {
    const { until = 0, passwords = [] } = this.identified.get(addressOf(person)) ?? {}
    return this.matching(this.lists.users.entries, person, channel).filter(({ mask, password }) => {
      // Anyone can take a handle or make a key, but not that key.
      if (this.isOnShare && hasWholeFingerprint(mask)) return true
      return password === undefined ? !this.isOnShare : Date.now() < until && passwords.includes(password)
    })
  }

  /** Without a channel, the most that they have on any. A relayed line has none. */
  rightsOf(person: Person, channel?: string): Rights {
    const entries = person.via ? [] : this.entriesOf(person, channel)
    return {
      level: Math.max(0, ...entries.map(({ level }) => level)),
      protection: Math.max(0, ...entries.map(({ protection }) => protection)),
      isAutoOp: entries.some(({ isAutoOp }) => isAutoOp),
    }
  }

  shitOf(person: Person, channel: string): ShitEntry | undefined {
    return this.matching(this.lists.shit.entries, person, channel).sort((a, b) => b.level - a.level)[0]
  }

  on<T extends Listed>(entries: readonly T[], channel?: string): T[] {
    const isHere = ({ channelMask }: T) =>
      channel === undefined || this.spellingsOf(channel).some((name) => matchesWildcards(channelMask, name))
    return entries.filter((entry) => isCurrent(entry) && isHere(entry))
  }

  async identify(person: Person, typed: string): Promise<void> {
    const entries = person.via ? [] : this.matching(this.lists.users.entries, person)
    const passwords: string[] = []
    if (this.guesses.size > MAX_GUESSERS) this.guesses.clear()
    for (const { mask, password } of entries) {
      if (password === undefined) continue
      const pace = this.guesses.get(mask) ?? new TokenBucket(5, 1 / 60)
      if (!this.guesses.set(mask, pace).get(mask)?.allows())
        throw new Refusal('There have been too many tries. Wait a minute.')
      if (await matchesPassword(password, typed)) passwords.push(password)
    }
    if (passwords.length === 0) throw new Refusal('That is not your password.')
    this.accept(person, passwords)
  }

  accept(person: Person, passwords: string[]): void {
    this.identified.set(addressOf(person), { until: Date.now() + IDENT_MS, passwords })
  }

  /** Someone else may come with their address. Without a person, for everyone. */
  forget(person?: Person): void {
    if (person) this.identified.delete(addressOf(person))
    else this.identified.clear()
  }

  private matching<T extends Listed>(entries: readonly T[], person: Person, channel?: string): T[] {
    return this.on(entries, channel).filter(({ mask }) => matchesWildcards(mask, addressOf(person)))
  }
}
