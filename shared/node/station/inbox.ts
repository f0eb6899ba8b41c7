import pLimit from 'p-limit'
import type { Channel } from '../../common/channels'
import type { Amendment, Line } from '../../common/line'
import type { NetworkEvent } from '../../common/network'
import { inOrder } from '../../common/order'
import type { Signed } from '../crypto/envelope'
import { isAmendment, type Codec } from './codec'
import { SeenRecords } from './seen-records'

/** Hands each new record to the front end once and in order, and remembers what our next line must follow. */
export class Inbox {
  readonly seen = new SeenRecords()
  private readonly inTurn = pLimit(1)
  /** By channel. The two differ when a line came late, or was stamped in the future. */
  private readonly lastShown = new Map<Channel, Line>()
  private readonly latestStamped = new Map<Channel, Line>()

  constructor(
    private readonly codec: Codec,
    private readonly emit: (event: NetworkEvent) => void,
  ) {}

  accept(records: readonly Signed[]): Promise<void> {
    const fresh = records.filter((record) => this.seen.add(record))
    return this.inTurn(async () => {
      const lines: Line[] = []
      const amendments: Amendment[] = []
      for (const record of fresh) {
        const decoded = await this.codec.decode(record)
        if (decoded === 'unreadable') {
          this.emit({ type: 'unreadable', channel: Number(record.fields.channel), sender: record.sender })
        } else if (isAmendment(decoded)) amendments.push(decoded)
        else if (decoded) lines.push(decoded)
      }
      const ordered = inOrder(lines)
      for (const line of ordered) this.saw(line)
      if (lines.length > 0) this.emit({ type: 'lines', lines: ordered })
      if (amendments.length > 0) this.emit({ type: 'amended', amendments })
    })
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
