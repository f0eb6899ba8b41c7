import { isDeepStrictEqual } from 'node:util'
import { dayOf } from '../../../common/format/share-paths'
import type { Stamp } from '../../../common/model/line'
import type { Policy, Rule, RuleState } from '../../../common/rules/acts'
import { MAX_LEASE_MS } from '../../../common/model/limits'
import { endOf, Timeline } from '../../../common/rules/timeline'
import { ruleIn } from '../core/codec'
import type { StationContext } from '../core/context'
import { rulesBackward } from '../../storage/read-backward'
import { recordIn, scanDay } from '../../storage/message-files'
import type { ChannelConfig } from './channel-config'

const RULE_MARK = '"kind":"rule"'

/** How long what was read of today stays good, for a channel whose new records do not reach us by themselves. */
const FRESH_MS = 2000

const MAX_RULES_HELD = 50_000

interface Load {
  done: Promise<void>
  /** By the monotonic clock. */
  goodUntil: number
  wasFollowed: boolean
}

interface Book {
  timeline: Timeline
  /** By day, and under "cleared" for the rules folder. */
  loads: Map<string, Load>
  cleared: number
  latest: number
}

/** The rule records of each channel. A day's are read only when a line of that day is to be judged by them. */
export class RuleLog {
  private readonly books = new Map<number, Book>()

  constructor(
    private readonly context: StationContext,
    private readonly house: ChannelConfig,
    private readonly leaders: readonly string[],
    private readonly isFollowed: (channel: number) => boolean,
  ) {}

  policyOf(channel: number): Policy {
    return { mayClose: this.house.rulesOf(channel).options.mayclose.on, leaders: this.leaders }
  }

  /** Where this is false, no rule record can count, and none is looked for. */
  applies(channel: number): boolean {
    return this.hasState(channel) || this.forgets(channel)
  }

  /** What has been read of these channels is no longer kept up. */
  forget(channels: readonly number[]): void {
    for (const channel of channels) this.books.get(channel)?.loads.clear()
  }

  add(rule: Rule): void {
    if (!this.applies(rule.channel)) return
    const book = this.bookOf(rule.channel)
    // One that is stamped in the future would hide all that is said until then.
    if (rule.time > this.context.clock.now() + MAX_LEASE_MS) return
    book.timeline.add(rule)
    if (rule.act.act === 'clear') book.cleared = Math.max(book.cleared, rule.time)
    if (book.timeline.counts(rule)) book.latest = Math.max(book.latest, rule.time)
  }

  counts(rule: Rule): boolean {
    return this.applies(rule.channel) && this.bookOf(rule.channel).timeline.counts(rule)
  }

  /** Makes sure of all that decides the state at this time. */
  async load(channel: number, time = this.context.clock.now()): Promise<void> {
    const days = this.hasState(channel)
      ? new Set([dayOf(Math.max(0, time - 2 * MAX_LEASE_MS)), dayOf(time)])
      : []
    for (const day of days) await this.once(channel, day, () => this.readDay(channel, day))
    if (this.forgets(channel)) await this.once(channel, 'cleared', () => this.readCleared(channel))
  }

  at(channel: number, stamp: Stamp): RuleState {
    return this.hasState(channel) ? this.bookOf(channel).timeline.at(stamp) : {}
  }

  /** A rule that a slightly fast clock has stamped counts at once. While the share is away, nothing lapses. */
  now(channel: number): RuleState {
    const time = this.context.clock.now() - this.context.health.offlineMs
    return this.at(channel, endOf(Math.max(time, this.latestTime(channel))))
  }

  latestTime(channel: number): number {
    return this.books.get(channel)?.latest ?? 0
  }

  /** What was said up to this time is not kept. */
  cleared(channel: number): number {
    return this.forgets(channel) ? this.bookOf(channel).cleared : 0
  }

  private hasState(channel: number): boolean {
    return this.leaders.length > 0 || this.policyOf(channel).mayClose
  }

  private forgets(channel: number): boolean {
    return !this.house.rulesOf(channel).options.keeplog.on
  }

  private bookOf(channel: number): Book {
    const [known, policy] = [this.books.get(channel), this.policyOf(channel)]
    if (known && isDeepStrictEqual(known.timeline.policy, policy)) return known
    const book = { timeline: new Timeline(policy), loads: new Map<string, Load>(), cleared: 0, latest: 0 }
    this.books.set(channel, book)
    return book
  }

  private once(channel: number, key: string, read: () => Promise<void>): Promise<void> {
    const { loads } = this.bookOf(channel)
    const [known, wasFollowed] = [loads.get(key), this.isFollowed(channel)]
    const isOver = key < dayOf(this.context.clock.now() - 2 * MAX_LEASE_MS)
    if (known && performance.now() < known.goodUntil && (known.wasFollowed || !wasFollowed || isOver))
      return known.done
    const load = { done: read(), goodUntil: Infinity, wasFollowed }
    loads.set(key, load)
    load.done.then(
      () => (load.goodUntil = wasFollowed || isOver ? Infinity : performance.now() + FRESH_MS),
      () => loads.delete(key),
    )
    return load.done
  }

  /** Call where nothing is waiting on a `load`. */
  trim(): void {
    for (const [channel, { timeline }] of this.books)
      if (timeline.size > MAX_RULES_HELD) this.books.delete(channel)
  }

  private async readDay(channel: number, day: string): Promise<void> {
    const candidates = await scanDay(this.context, day, [[channel, { marks: [RULE_MARK] }]])
    const rules = candidates.flatMap(({ file, line }) => {
      const record = recordIn(file, line, this.context)
      return (record && ruleIn(record)) ?? []
    })
    for (const rule of rules.sort((a, b) => a.time - b.time)) this.add(rule)
  }

  private async readCleared(channel: number): Promise<void> {
    try {
      for await (const record of rulesBackward(this.context, channel)) {
        const rule = ruleIn(record)
        if (rule?.act.act === 'clear') this.add(rule)
        if (this.cleared(channel) >= record.time) return
      }
    } catch (error) {
      this.context.health.giveUpOn(channel, error)
    }
  }
}
