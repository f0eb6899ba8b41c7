import { EventEmitter } from 'node:events'
import pLimit from 'p-limit'
import type { Channel } from '../../../common/model/channels'
import type { Amendment, Line } from '../../../common/model/line'
import { compareStamps, inOrder } from '../../../common/model/order'
import type { SignedRecord } from '../../crypto/signed-records'
import { isAmendment, isLine, ruleIn, type Codec } from '../core/codec'
import type { StationContext } from '../core/context'
import type { RuleIntake } from '../rules/rule-intake'
import type { VisibilityFilter } from '../rules/visibility-filter'
import { SeenRecords } from './seen-records'

/** Lines that were against the rules are kept for a while, since the rule that allows them may still be on its way. */
const MAX_HELD_BACK = 200

const OWN_LINE_HIDDEN =
  "A line of yours was against its channel's rules by the time it got there, so nobody is shown it"

interface InboxDependencies {
  codec: Codec
  ruleIntake: RuleIntake
  visibility: VisibilityFilter
}

/**
 * Every new record comes through here, ours included. The inbox drops copies, decodes the rest and hands them to the
 * front end in order. It also remembers the last lines shown, which our next line must sort after.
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
  private readonly beingAccepted = new Set<readonly SignedRecord[]>()
  private heldBack: (Line | Amendment)[] = []

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: InboxDependencies,
  ) {
    super()
  }

  accept(records: readonly SignedRecord[]): Promise<void> {
    // Sorted, so that of two copies the earlier one counts, as it does in history.
    const fresh = records.toSorted(compareStamps).filter((record) => this.seen.add(record))
    this.beingAccepted.add(fresh)
    return this.inTurn(async () => {
      const { codec, ruleIntake } = this.dependencies
      const rules = fresh.flatMap((record) => ruleIn(record) ?? [])
      if (rules.length > 0) await ruleIntake.accept(rules)
      const released = rules.length > 0 ? await this.keepVisible(this.heldBack.splice(0), false) : []
      const arrived: (Line | Amendment)[] = []
      for (const record of fresh) {
        const { fields, sender } = record
        const decoded = await codec.decode(record)
        if (decoded === 'unreadable')
          this.context.emit({ type: 'unreadable', channel: Number(fields.channel), sender })
        else if (decoded) arrived.push(decoded)
      }
      this.deliver(released.concat(await this.keepVisible(arrived, true)))
    }).finally(() => this.beingAccepted.delete(fresh))
  }

  /** Whether records of this channel have been accepted, but not yet handed to the front end. */
  isHolding(channel: Channel): boolean {
    return [...this.beingAccepted].some((records) => records.some(({ fields }) => fields.channel === channel))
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

  /** Gives what the rules let us show, and holds back what is against them. */
  private async keepVisible(
    arrived: readonly (Line | Amendment)[],
    isFirstTime: boolean,
  ): Promise<(Line | Amendment)[]> {
    const { emit, station } = this.context
    const visible: (Line | Amendment)[] = []
    for (const said of arrived) {
      // Judging may need the share. If that has just gone away, show the line rather than lose it.
      const verdict = await this.dependencies.visibility.judge(said).catch(() => 'shown')
      if (verdict === 'shown') visible.push(said)
      if (verdict !== 'against the rules') continue
      this.heldBack = [...this.heldBack, said].slice(-MAX_HELD_BACK)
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
