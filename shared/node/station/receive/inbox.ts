import pLimit from 'p-limit'
import type { Channel } from '../../../common/model/channels'
import type { Amendment, Line } from '../../../common/model/line'
import type { NetworkEvent } from '../../../common/network/network'
import { compareStamps, inOrder } from '../../../common/model/order'
import type { Rule } from '../../../common/rules/acts'
import type { Signed } from '../../crypto/envelope'
import type { Verdict } from '../moderation/visibility-filter'
import { isAmendment, isLine, ruleIn, type Codec } from '../core/codec'
import { SeenRecords } from './seen-records'

/** Lines that were against the rules are kept for a while, since the rule that allows them may still be on its way. */
const MAX_HELD_BACK = 200

const CROSSED =
  "A line of yours was against its channel's rules by the time it got there, so nobody is shown it"

export interface InboxDependencies {
  /** Our own station's id. */
  station: string
  takeRules: (rules: Rule[]) => Promise<void>
  judge: (said: Line | Amendment) => Promise<Verdict>
  emit: (event: NetworkEvent) => void
}

/** Hands each new record to the front end once and in order, and remembers what our next line must follow. */
export class Inbox {
  readonly seen = new SeenRecords()
  private readonly inTurn = pLimit(1)
  /** By channel. The two differ when a line came late, or was stamped in the future. */
  private readonly lastShown = new Map<Channel, Line>()
  private readonly latestStamped = new Map<Channel, Line>()

  private heldBack: (Line | Amendment)[] = []

  constructor(
    private readonly codec: Codec,
    private readonly links: InboxDependencies,
  ) {}

  accept(records: readonly Signed[]): Promise<void> {
    // Sorted, so that of two copies the earlier one counts, as it does in history.
    const fresh = records.toSorted(compareStamps).filter((record) => this.seen.add(record))
    return this.inTurn(async () => {
      const { takeRules, emit } = this.links
      const rules = fresh.flatMap((record) => ruleIn(record) ?? [])
      if (rules.length > 0) await takeRules(rules)
      const shown = rules.length > 0 ? await this.sift(this.heldBack.splice(0), false) : []
      const opened: (Line | Amendment)[] = []
      for (const record of fresh) {
        const decoded = await this.codec.open(record)
        if (decoded === 'unreadable')
          emit({ type: 'unreadable', channel: Number(record.fields.channel), sender: record.sender })
        else if (decoded) opened.push(decoded)
      }
      const all = shown.concat(await this.sift(opened, true))
      const [lines, amendments] = [inOrder(all.filter(isLine)), all.filter(isAmendment)]
      for (const line of lines) this.saw(line)
      if (lines.length > 0) emit({ type: 'lines', lines })
      if (amendments.length > 0) emit({ type: 'amended', amendments })
    })
  }

  private async sift(
    arrived: readonly (Line | Amendment)[],
    isFirstTime: boolean,
  ): Promise<(Line | Amendment)[]> {
    const { judge, emit, station } = this.links
    const shown: (Line | Amendment)[] = []
    for (const said of arrived) {
      // A share that has just gone away must not cost a line that was read.
      const verdict = await judge(said).catch(() => 'shown')
      if (verdict === 'shown') shown.push(said)
      if (verdict !== 'against the rules') continue
      this.heldBack = [...this.heldBack, said].slice(-MAX_HELD_BACK)
      if (isFirstTime && said.station === station) emit({ type: 'notice', text: `${CROSSED}: ${said.text}` })
    }
    return shown
  }

  saw(line: Line): void {
    this.lastShown.set(line.channel, line)
    if (line.time >= this.latestTime(line.channel)) this.latestStamped.set(line.channel, line)
  }

  latestTime(channel: Channel): number {
    return this.latestStamped.get(channel)?.time ?? 0
  }

  lastSeen(channel: Channel): string[] {
    return [this.lastShown, this.latestStamped].flatMap((lines) => lines.get(channel)?.id ?? [])
  }
}
