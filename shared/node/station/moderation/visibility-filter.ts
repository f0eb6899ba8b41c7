import { isPrivate } from '../../../common/model/channels'
import type { Amendment, Line, Person } from '../../../common/model/line'
import { hears, isWithinRules } from '../../../common/rules/audience'
import type { ChannelConfig } from './channel-config'
import type { RuleLog } from './rule-log'

export type Verdict = 'shown' | 'against the rules' | 'not for us'

/** Decides which lines a reader shows. */
export class VisibilityFilter {
  /** A door hears for all its callers, and decides for each of them itself. */
  hearsAll = false

  constructor(
    private readonly house: ChannelConfig,
    private readonly book: RuleLog,
    private readonly me: () => Person,
  ) {}

  async judge(said: Line | Amendment): Promise<Verdict> {
    const { house, book } = this
    const { channel, time } = said
    if (isPrivate(channel)) return 'shown'
    if (!house.hasTried) await house.tried()
    if (book.applies(channel)) {
      await book.load(channel, time)
      await book.load(channel)
    }
    if (time <= book.cleared(channel) && said.kind !== 'topic') return 'not for us'
    if (!isWithinRules(book.at(channel, said), said)) return 'against the rules'
    return this.hearsAll || 'target' in said || hears(book.now(channel), this.me(), said)
      ? 'shown'
      : 'not for us'
  }
}
