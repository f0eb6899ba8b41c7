import { isDeepStrictEqual } from 'node:util'
import { dayOf } from '../../../common/format/share-paths'
import type { Stamp } from '../../../common/model/line'
import type { RulePolicy, Rule, RuleState } from '../../../common/rules/acts'
import { MAX_LEASE_MS } from '../../../common/model/limits'
import { lastStampAt, RuleTimeline } from '../../../common/rules/timeline'
import { ruleIn } from '../core/codec'
import type { StationContext } from '../core/context'
import { rulesBackward } from '../../storage/read-backward'
import { recordIn, scanDay } from '../../storage/message-files'
import type { ChannelConfig } from './channel-config'

const RULE_MARK = '"kind":"rule"'

/** On a channel that we do not follow, new rules do not reach us, so today's are read again after this long. */
const FRESH_MS = 2000

const MAX_RULES_HELD = 50_000

/** One reading of a day's rule records. */
interface Load {
  done: Promise<void>
  /** When to read the day again, by the monotonic clock. */
  goodUntil: number
  wasFollowed: boolean
}

interface ChannelRuleLog {
  timeline: RuleTimeline
  /** By day. The reading of the channel's rules folder has the key "cleared". */
  loads: Map<string, Load>
  /** The time of the last "clear" rule. */
  cleared: number
  /** The time of the last rule that counts. */
  latest: number
}

/**
 * Holds each channel's rule records, and gives the state that they add up to at any time. A day's records are read
 * only when a line of that day has to be judged by them.
 */
export class RuleLog {
  private readonly logs = new Map<number, ChannelRuleLog>()

  constructor(
    private readonly context: StationContext,
    private readonly channelConfig: ChannelConfig,
    private readonly leaders: readonly string[],
    private readonly isFollowed: (channel: number) => boolean,
  ) {}

  policyOf(channel: number): RulePolicy {
    return { mayClose: this.channelConfig.rulesOf(channel).options.mayclose.on, leaders: this.leaders }
  }

  /** Whether any rule record can count on this channel. If not, the share is not searched for them. */
  applies(channel: number): boolean {
    return this.hasState(channel) || this.dropsHistory(channel)
  }

  /** Call for channels that are no longer followed, so that their rules are read again when next needed. */
  forget(channels: readonly number[]): void {
    for (const channel of channels) this.logs.get(channel)?.loads.clear()
  }

  add(rule: Rule): void {
    if (!this.applies(rule.channel)) return
    const log = this.logOf(rule.channel)
    // A "clear" that is stamped in the future would hide everything that is said until then.
    if (rule.time > this.context.clock.now() + MAX_LEASE_MS) return
    log.timeline.add(rule)
    if (rule.act.act === 'clear') log.cleared = Math.max(log.cleared, rule.time)
    if (log.timeline.isAllowed(rule)) log.latest = Math.max(log.latest, rule.time)
  }

  /** Whether the rule's maker was allowed to make it. */
  isAllowed(rule: Rule): boolean {
    return this.applies(rule.channel) && this.logOf(rule.channel).timeline.isAllowed(rule)
  }

  /** Reads every rule record that the state at `time` depends on. */
  async load(channel: number, time = this.context.clock.now()): Promise<void> {
    const days = this.hasState(channel)
      ? new Set([dayOf(Math.max(0, time - 2 * MAX_LEASE_MS)), dayOf(time)])
      : []
    for (const day of days) await this.loadOnce(channel, day, () => this.readDay(channel, day))
    if (this.dropsHistory(channel)) await this.loadOnce(channel, 'cleared', () => this.readCleared(channel))
  }

  at(channel: number, stamp: Stamp): RuleState {
    return this.hasState(channel) ? this.logOf(channel).timeline.at(stamp) : {}
  }

  /** A rule from a PC whose clock is slightly fast counts at once. While the share is away, no lease runs out. */
  now(channel: number): RuleState {
    const time = this.context.clock.now() - this.context.health.offlineMs
    return this.at(channel, lastStampAt(Math.max(time, this.latestTime(channel))))
  }

  latestTime(channel: number): number {
    return this.logs.get(channel)?.latest ?? 0
  }

  /** On a channel with `nokeeplog`, lines up to this time are hidden. On any other it is 0. */
  clearedAt(channel: number): number {
    return this.dropsHistory(channel) ? this.logOf(channel).cleared : 0
  }

  /** Whether the channel can be closed or have a meeting. */
  private hasState(channel: number): boolean {
    return this.leaders.length > 0 || this.policyOf(channel).mayClose
  }

  private dropsHistory(channel: number): boolean {
    return !this.channelConfig.rulesOf(channel).options.keeplog.on
  }

  private logOf(channel: number): ChannelRuleLog {
    const [known, policy] = [this.logs.get(channel), this.policyOf(channel)]
    if (known && isDeepStrictEqual(known.timeline.policy, policy)) return known
    const log = { timeline: new RuleTimeline(policy), loads: new Map<string, Load>(), cleared: 0, latest: 0 }
    this.logs.set(channel, log)
    return log
  }

  private loadOnce(channel: number, key: string, read: () => Promise<void>): Promise<void> {
    const { loads } = this.logOf(channel)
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

  /** Drops the logs that have grown too large. Call it only when no caller is relying on an earlier `load`. */
  trim(): void {
    for (const [channel, { timeline }] of this.logs)
      if (timeline.size > MAX_RULES_HELD) this.logs.delete(channel)
  }

  private async readDay(channel: number, day: string): Promise<void> {
    const candidates = await scanDay(this.context, day, [[channel, { marks: [RULE_MARK] }]], () => undefined)
    const rules = candidates.flatMap(({ file, line }) => {
      const record = recordIn(file, line, this.context)
      return (record && ruleIn(record)) ?? []
    })
    for (const rule of rules.sort((a, b) => a.time - b.time)) this.add(rule)
  }

  private async readCleared(channel: number): Promise<void> {
    try {
      for await (const record of rulesBackward(this.context, channel, () => undefined)) {
        const rule = ruleIn(record)
        if (rule?.act.act === 'clear') this.add(rule)
        if (this.clearedAt(channel) >= record.time) return
      }
    } catch (error) {
      this.context.health.failReadUnlessForbidden(channel, error)
    }
  }
}
