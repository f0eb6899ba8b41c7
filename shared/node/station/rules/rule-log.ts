import { isDeepStrictEqual } from 'node:util'
import { dayOf } from '../../../common/format/share-paths'
import { twoDigits } from '../../../common/model/channels'
import type { Gap } from '../../../common/model/gaps'
import type { Stamp } from '../../../common/model/line'
import type { RulePolicy, Rule, RuleState } from '../../../common/rules/acts'
import { MAX_LEASE_MS } from '../../../common/model/limits'
import { lastStampAt, RuleTimeline } from '../../../common/rules/timeline'
import { ruleIn } from '../core/codec'
import { historySource, type StationContext } from '../core/context'
import { rulesBackward } from '../../storage/read-backward'
import { recordIn, scanDay } from '../../storage/message-files'
import type { ChannelConfig } from './channel-config'

const RULE_MARK = '"kind":"rule"'

/** On a channel that we do not follow, new rules do not reach us, so today's are read again after this long. */
const FRESH_MS = 2000

const MAX_RULES_HELD = 50_000

/** Whether the gap is something that other readers may be able to read. They all pass over junk alike. */
const isOutOfReach = ({ cause }: Gap): boolean => ['forbidden', 'link', 'in use', 'damaged'].includes(cause)

function addInOrder(times: number[], time: number): void {
  const before = times.findLastIndex((other) => other <= time)
  if (times[before] !== time) times.splice(before + 1, 0, time)
}

/** One reading of a day's rule records. */
interface Load {
  done: Promise<Gap[]>
  /** Until then, by the monotonic clock, the reading serves in any case. */
  freshUntil: number
  wasFollowed: boolean
  wasOver: boolean
  isWhole?: boolean
}

interface ChannelRuleLog {
  timeline: RuleTimeline
  /** By day. The reading of the channel's rules folder has the key "cleared". */
  loads: Map<string, Load>
  /** The times of the "clear" rules, in order. */
  clearTimes: number[]
  /** The times of the rules that count, in order. */
  ruleTimes: number[]
}

/**
 * Holds each channel's rule records, and gives the state that they add up to at any time. A day's records are read
 * only when a line of that day has to be judged by them.
 */
export class RuleLog {
  private readonly logs = new Map<number, ChannelRuleLog>()
  private readonly toldGaps = new Set<string>()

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
    log.timeline.add(rule)
    if (rule.act.act === 'clear') addInOrder(log.clearTimes, rule.time)
    if (log.timeline.isAllowed(rule)) addInOrder(log.ruleTimes, rule.time)
  }

  /**
   * A rule that is stamped in the future has no effect until its time has come, or our clock has been put right.
   * Otherwise a "clear" could hide everything that is said until then.
   */
  isInFuture(time: number): boolean {
    return time > this.context.clock.now() + MAX_LEASE_MS
  }

  /** Whether the rule's maker was allowed to make it. */
  isAllowed(rule: Rule): boolean {
    return this.applies(rule.channel) && this.logOf(rule.channel).timeline.isAllowed(rule)
  }

  /**
   * Reads the tables, and every rule record that the state at these times depends on. Gives the files that may have more
   * of those but cannot be read. Rejects with an `Unreachable` if the share or the tables cannot be read.
   */
  async load(channel: number, times: readonly number[] = []): Promise<Gap[]> {
    if (!this.channelConfig.isKnown) await this.channelConfig.require()
    if (!this.applies(channel)) return []
    const moments = this.hasState(channel) ? [...times, this.context.clock.now()] : []
    const days = new Set(
      moments.flatMap((time) => [dayOf(Math.max(0, time - 2 * MAX_LEASE_MS)), dayOf(time)]),
    )
    const loads = [...days].map((day) => this.loadOnce(channel, day, () => this.readDay(channel, day)))
    if (this.dropsHistory(channel))
      loads.push(this.loadOnce(channel, 'cleared', () => this.readCleared(channel)))
    return (await Promise.all(loads)).flat()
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
    return this.lastOf(this.logs.get(channel)?.ruleTimes ?? [])
  }

  /** On a channel with `nokeeplog`, lines up to this time are hidden. On any other it is 0. */
  clearedAt(channel: number): number {
    return this.dropsHistory(channel) ? this.lastOf(this.logOf(channel).clearTimes) : 0
  }

  private lastOf(times: readonly number[]): number {
    return times.findLast((time) => !this.isInFuture(time)) ?? 0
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
    const log = {
      timeline: new RuleTimeline(policy),
      loads: new Map<string, Load>(),
      clearTimes: [],
      ruleTimes: [],
    }
    this.logs.set(channel, log)
    return log
  }

  private loadOnce(channel: number, key: string, read: () => Promise<Gap[]>): Promise<Gap[]> {
    const { loads } = this.logOf(channel)
    const [known, isFollowed] = [loads.get(key), this.isFollowed(channel)]
    const isOver = key < dayOf(this.context.clock.now() - 2 * MAX_LEASE_MS)
    // A reading from before the channel was followed may lack the rules that were made in between.
    const isFresh =
      known && performance.now() < known.freshUntil && (known.wasFollowed || !isFollowed || isOver)
    const isLasting = known?.isWhole && ((known.wasFollowed && isFollowed) || (known.wasOver && isOver))
    if (known && (isFresh || isLasting)) return known.done
    const load: Load = { done: read(), freshUntil: Infinity, wasFollowed: isFollowed, wasOver: isOver }
    loads.set(key, load)
    load.done.then(
      (gaps) => {
        load.freshUntil = performance.now() + FRESH_MS
        load.isWhole = gaps.length === 0
      },
      () => loads.delete(key),
    )
    return load.done
  }

  /** Drops a log that has grown too large. Call it only when no caller is relying on an earlier `load`. */
  trim(channel: number): void {
    if ((this.logs.get(channel)?.timeline.size ?? 0) > MAX_RULES_HELD) this.logs.delete(channel)
  }

  private async readDay(channel: number, day: string): Promise<Gap[]> {
    const gaps: Gap[] = []
    const candidates = await scanDay(
      historySource(this.context),
      day,
      [[channel, { marks: [RULE_MARK] }]],
      (gap) => gaps.push(gap),
    )
    const rules = candidates.flatMap(({ file, line }) => {
      const record = recordIn(file, line, this.context)
      return (record && ruleIn(record)) ?? []
    })
    for (const rule of rules.sort((a, b) => a.time - b.time)) this.add(rule)
    return gaps.filter(isOutOfReach)
  }

  /** A "clear" has no bearing on a new line, so a gap here holds nothing up. The user is told of it. */
  private async readCleared(channel: number): Promise<Gap[]> {
    const tell = (gap: Gap) => {
      if (!isOutOfReach(gap) || this.toldGaps.has(gap.path)) return
      this.toldGaps.add(gap.path)
      const text = `Lines that were cleared from channel ${twoDigits(channel)} may be shown, because ${gap.path} in the shared folder cannot be read.`
      this.context.emit({ type: 'notice', text })
    }
    for await (const record of rulesBackward(historySource(this.context), channel, tell)) {
      const rule = ruleIn(record)
      if (rule?.act.act === 'clear') this.add(rule)
      if (this.clearedAt(channel) >= record.time) break
    }
    return []
  }
}
