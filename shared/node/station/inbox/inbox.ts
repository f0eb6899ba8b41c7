import { EventEmitter } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import pLimit from 'p-limit'
import { isGroup, isPrivate, type Channel, type GroupChannel } from '../../../common/model/channels'
import { Unreachable } from '../../../common/model/errors'
import type { Gap } from '../../../common/model/gaps'
import type { Amendment, Line } from '../../../common/model/line'
import { compareStamps, inOrder } from '../../../common/model/order'
import { groupHeadingSchema } from '../../../common/format/group-records'
import { channelSchema } from '../../../common/format/records'
import type { SignedRecord } from '../../crypto/signed-records'
import { DEAD_SHARE_WAIT_MS } from '../../share/dead-share-wait'
import { OneTimeSignal, waitAtMost } from '../../util/waiting'
import { isAmendment, isLine, ruleIn } from '../core/codec'
import type { StationContext } from '../core/context'
import { reportingGaps } from '../groups/attempts'
import type { GroupLog } from '../groups/group-log'
import type { RuleIntake } from '../rules/rule-intake'
import type { RuleLog } from '../rules/rule-log'
import type { VisibilityFilter } from '../rules/visibility-filter'
import { HiddenLines } from './hidden-lines'
import type { LineEncryptions } from './line-encryptions'
import { SeenRecords } from './seen-records'

const OWN_LINE_HIDDEN =
  "A line of yours was against its channel's rules by the time it got there, so nobody is shown it"

interface InboxDependencies {
  encryptions: LineEncryptions
  groupLog: GroupLog
  ruleIntake: RuleIntake
  ruleLog: RuleLog
  visibility: VisibilityFilter
}

/** Records of one channel that arrived together. */
interface Batch {
  channel: Channel
  records: SignedRecord[]
  /** Set when the rules that judge them have been read, and those of the channel's earlier batches too. */
  isReady?: boolean
  ready?: Promise<void>
  /** It has been left to wait, so nobody waits for the batches behind it either. */
  isSlow?: boolean
}

/**
 * Every new record comes through here, ours included. The inbox drops copies, decodes the rest and hands them to the
 * front end in order. While a channel's rules cannot be read, its records wait here.
 * It also remembers the last lines shown, which our next line must sort after.
 */
export class Inbox extends EventEmitter<{ lines: [Line[]]; amended: [Amendment[]] }> {
  readonly seen = new SeenRecords()
  private readonly inTurn = pLimit(1)
  /**
   * By channel, the line that was shown last and the line with the latest time. They differ when a line came late, or
   * was stamped in the future.
   */
  private readonly lastShown = new Map<Channel, Line>()
  private readonly latestStamped = new Map<Channel, Line>()
  private readonly hidden = new Map<Channel, HiddenLines>()
  /** What has not been handed over yet, oldest first. */
  private readonly batches = new Set<Batch>()
  private isStopped = false

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: InboxDependencies,
  ) {
    super()
  }

  /** Resolves when the records have been handed to the front end, or have been left to wait for their rules. */
  async accept(records: readonly SignedRecord[]): Promise<void> {
    const byChannel = new Map<Channel, SignedRecord[]>()
    // Sorted, so that of two copies the earlier one counts, as it does in history.
    for (const record of records.toSorted(compareStamps)) {
      const channel = channelSchema.safeParse(record.fields.channel).data
      if (channel === undefined || !this.seen.add(record)) continue
      if (!byChannel.get(channel)?.push(record)) byChannel.set(channel, [record])
    }
    if (byChannel.size === 0) return
    const batches = [...byChannel].map(([channel, fresh]): Batch => ({ channel, records: fresh }))
    await waitAtMost(DEAD_SHARE_WAIT_MS, Promise.all(batches.map((batch) => this.prepare(batch))))
    for (const batch of batches.filter(({ isReady }) => !isReady)) {
      batch.isSlow = true
      void batch.ready?.then(() => this.handOver())
    }
    await this.handOver()
  }

  /** Whether records of this channel have been accepted, but not yet handed to the front end. */
  isHolding(channel: Channel): boolean {
    return [...this.batches].some((batch) => batch.channel === channel)
  }

  stop(): void {
    this.isStopped = true
  }

  noteShown(line: Line): void {
    this.lastShown.set(line.channel, line)
    if (line.time >= this.latestTime(line.channel)) this.latestStamped.set(line.channel, line)
  }

  latestTime(channel: Channel): number {
    return this.latestStamped.get(channel)?.time ?? 0
  }

  /** The ids that our next line on this channel names in its `after` field. */
  lastSeen(channel: Channel): string[] {
    return [this.lastShown, this.latestStamped].flatMap((lines) => lines.get(channel)?.id ?? [])
  }

  /** Queues the batch and starts to read its rules. Resolves when it is ready, or when that will take a while. */
  private prepare(batch: Batch): Promise<void> {
    const earlier = [...this.batches].findLast(
      ({ channel, isReady }) => channel === batch.channel && !isReady,
    )
    const firstTry = new OneTimeSignal()
    const load = async () => {
      await earlier?.ready
      while (!this.isStopped) {
        batch.isReady = await this.loadRulesOf(batch)
        if (batch.isReady) return
        firstTry.fire()
        await sleep(this.context.timing.retry, undefined, { ref: false })
      }
    }
    this.batches.add(batch)
    batch.ready = load()
    return earlier?.isSlow ? Promise.resolve() : Promise.race([batch.ready, firstTry.fired])
  }

  /** Says whether the batch can be judged. Whatever keeps it waiting has been reported by the part that met it. */
  private async loadRulesOf({ channel, records }: Batch): Promise<boolean> {
    try {
      const gaps = isGroup(channel)
        ? await this.loadChanges(channel, records)
        : isPrivate(channel)
          ? []
          : await this.loadRules(channel, records)
      // A file that is in use will be free soon. One that is forbidden may stay so, and must not silence the channel.
      return !gaps.some(({ cause }) => cause === 'in use')
    } catch (error) {
      if (error instanceof Unreachable) return false
      throw error
    }
  }

  private loadRules(channel: number, records: readonly SignedRecord[]): Promise<readonly Gap[]> {
    const { ruleLog } = this.dependencies
    const hasRules = records.some(({ fields }) => fields.kind === 'rule')
    if (hasRules) ruleLog.trim(channel)
    const times = records.map(({ time }) => time).concat(hasRules ? this.hiddenOn(channel).times : [])
    return ruleLog.load(channel, times)
  }

  /** Reads the changes that the senders knew of and we do not, since one of those may have made them members. */
  private async loadChanges(channel: GroupChannel, records: readonly SignedRecord[]): Promise<Gap[]> {
    const { groupLog } = this.dependencies
    await groupLog.open()
    const unknown = records
      .flatMap(({ fields }) => groupHeadingSchema.parse(fields).changes)
      .filter((id) => !groupLog.has(channel, id))
    const gaps: Gap[] = []
    const attempt = reportingGaps(this.context, (gap) => gaps.push(gap))
    if (unknown.length > 0) await groupLog.refresh(channel, attempt, unknown)
    return gaps
  }

  private handOver(): Promise<void> {
    return this.inTurn(async () => {
      const { encryptions, ruleIntake } = this.dependencies
      const ready = [...this.batches].filter(({ isReady }) => isReady)
      const records = ready.flatMap((batch) => batch.records).sort(compareStamps)
      const rules = records.flatMap((record) => ruleIn(record) ?? [])
      if (rules.length > 0) ruleIntake.accept(rules)
      const retried = [...new Set(rules.map(({ channel }) => channel))].flatMap((channel) =>
        this.hiddenOn(channel).takeFor(rules.filter((rule) => rule.channel === channel)),
      )
      const arrived: (Line | Amendment)[] = []
      for (const record of records) {
        const { fields, sender } = record
        const decoded = await encryptions.decode(record)
        if (decoded === 'unreadable')
          this.context.emit({ type: 'unreadable', channel: Number(fields.channel), sender })
        else if (decoded) arrived.push(decoded)
      }
      for (const batch of ready) this.batches.delete(batch)
      this.deliver(this.keepVisible(retried, false).concat(this.keepVisible(arrived, true)))
    })
  }

  private hiddenOn(channel: Channel): HiddenLines {
    const hidden =
      this.hidden.get(channel) ?? new HiddenLines((text) => this.context.emit({ type: 'notice', text }))
    this.hidden.set(channel, hidden)
    return hidden
  }

  /** Gives what the rules let us show, and keeps what is against them for later. */
  private keepVisible(arrived: readonly (Line | Amendment)[], isFirstTime: boolean): (Line | Amendment)[] {
    const { emit, station } = this.context
    const visible: (Line | Amendment)[] = []
    for (const said of arrived) {
      const verdict = this.dependencies.visibility.judgeByLoadedRules(said)
      if (verdict === 'shown') visible.push(said)
      if (verdict !== 'against the rules') continue
      this.hiddenOn(said.channel).add(said)
      if (isFirstTime && said.station === station)
        emit({ type: 'notice', text: `${OWN_LINE_HIDDEN}: ${said.text}` })
    }
    return visible
  }

  private deliver(visible: readonly (Line | Amendment)[]): void {
    const [lines, amendments] = [inOrder(visible.filter(isLine)), visible.filter(isAmendment)]
    for (const line of lines) this.noteShown(line)
    if (lines.length > 0) {
      this.emit('lines', lines)
      this.context.emit({ type: 'lines', lines })
    }
    if (amendments.length > 0) {
      this.emit('amended', amendments)
      this.context.emit({ type: 'amended', amendments })
    }
  }
}
