// Answers CTCP queries such as PING and VERSION without asking the user, both on IRC and on a share.
import { splitWord } from '../../common/text/text'
import { localDateTime } from '../../common/text/dates'
import { TokenBucket } from './token-bucket'

const MAX_PING_CHARACTERS = 64

export class QueryAnswerer {
  /** Allows 5 answers at once and then one every 2 seconds, so that nobody can make us flood. */
  private readonly rateLimit = new TokenBucket(5, 0.5)
  private activeAt = performance.now()

  constructor(public version: string) {}

  noteActivity(): void {
    this.activeAt = performance.now()
  }

  /** Returns undefined for a query that is unknown, or that exceeds the rate limit. */
  answer(query: string, handle: string): string | undefined {
    const [word, rest] = splitWord(query)
    const answers = new Map([
      ['PING', rest.slice(0, MAX_PING_CHARACTERS)],
      ['VERSION', this.version],
      ['TIME', localDateTime(Date.now())],
      ['FINGER', `${handle}, idle for ${Math.round((performance.now() - this.activeAt) / 1000)} seconds`],
      ['USERINFO', `${handle}, on the air`],
    ])
    answers.set('CLIENTINFO', ['ACTION', 'CLIENTINFO', ...answers.keys()].join(' '))
    const answer = answers.get(word.toUpperCase())
    return answer !== undefined && this.rateLimit.tryTake()
      ? `${word.toUpperCase()} ${answer}`.trimEnd()
      : undefined
  }
}
