import { Unreachable } from '../../common/errors'
import type { Line, Stamp } from '../../common/line'
import type { HistoryPage } from '../../common/network'
import { inOrder } from '../../common/order'
import type { Signed } from '../crypto/envelope'
import type { Codec } from './codec'
import type { StationContext } from './context'
import { isDenied } from './health'
import { channelBackward, dayBackward, newestFirst } from './history'
import { listDays } from './message-files'

/** A page ends early after this many records, so that a channel we cannot read is not read to its start. */
const MAX_RECORDS_PER_PAGE = 2000

/** A line written twice has its copies close together, but perhaps a weekend apart. */
const DAYS_REMEMBERED = 7

export interface Selection {
  channels: readonly number[]
  matches: (line: Line) => boolean
  onUnreadable: (channel: number) => void
}

/** The ways in which front ends read what was said before. A failure is an `Unreachable` that names the cause. */
export class Archive {
  constructor(
    private readonly context: StationContext,
    private readonly codec: Codec,
  ) {}

  async page(channel: number, limit: number, before?: Stamp): Promise<HistoryPage> {
    const lines: Line[] = []
    const unreadableFrom = new Set<string>()
    let older: Stamp | undefined
    let count = 0
    for await (const record of this.allowed(channel, channelBackward(this.context, channel, before))) {
      const line = await this.codec.lineOf(record)
      if (line === 'unreadable') unreadableFrom.add(record.sender)
      else if (line) lines.push(line)
      if (lines.length < limit && ++count < MAX_RECORDS_PER_PAGE) continue
      older = { time: record.time, station: record.station, seq: record.seq }
      break
    }
    return { lines: inOrder(lines), older, unreadableFrom: [...unreadableFrom] }
  }

  /** The newest `count` lines, oldest first. */
  async last(count: number, selection: Selection): Promise<Line[]> {
    const lines = new Map<string, Line>()
    const streams = selection.channels.map((channel) =>
      this.allowed(channel, channelBackward(this.context, channel)),
    )
    if (count === 0) return []
    for await (const line of this.selected(newestFirst(streams), selection)) {
      if (lines.set(line.id, line).size >= count) break
    }
    return inOrder([...lines.values()])
  }

  /** All lines, oldest first, one day at a time. */
  async *byDay(selection: Selection): AsyncGenerator<Line[], void> {
    const days = new Map<string, number[]>()
    for (const channel of selection.channels) {
      const listed = await listDays(this.context.share, channel).catch((error: unknown) =>
        this.giveUp(channel, error),
      )
      for (const day of listed) days.set(day, [...(days.get(day) ?? []), channel])
    }
    let recent: Set<string>[] = []
    for (const [day, channels] of [...days].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const streams = channels.map((channel) =>
        this.allowed(channel, dayBackward(this.context, channel, day)),
      )
      const lines: Line[] = []
      for await (const line of this.selected(newestFirst(streams), selection)) {
        if (!recent.some((ids) => ids.has(line.id))) lines.push(line)
      }
      recent = [...recent, new Set(lines.map(({ id }) => id))].slice(-DAYS_REMEMBERED)
      yield inOrder(lines)
    }
  }

  private async *selected(records: AsyncIterable<Signed>, selection: Selection): AsyncGenerator<Line, void> {
    for await (const record of records) {
      const line = await this.codec.lineOf(record)
      if (line === 'unreadable') selection.onUnreadable(Number(record.fields.channel))
      else if (line && selection.matches(line)) yield line
    }
  }

  private async *allowed(channel: number, records: AsyncIterable<Signed>): AsyncGenerator<Signed, void> {
    try {
      yield* records
    } catch (error) {
      this.giveUp(channel, error)
    }
  }

  /** A channel that we may not read has nothing for us. Any other failure ends the reading. */
  private giveUp(channel: number, error: unknown): never[] {
    const { health } = this.context
    if (isDenied(error)) {
      health.setAllowed('read', channel, false)
      return []
    }
    health.readFailed(error)
    throw new Unreachable(health.readProblem)
  }
}
