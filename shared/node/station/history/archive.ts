import {
  indexAmendments,
  amendAll,
  amend,
  AMENDMENT_REACH_MS,
  type AmendedLine,
} from '../../../common/model/amendments'
import type { Channel } from '../../../common/model/channels'
import { DAY_MS } from '../../../common/text/dates'
import type { Amendment, Line, Stamp } from '../../../common/model/line'
import type { HistoryBatch } from '../../../common/network/network'
import { inOrder } from '../../../common/model/order'
import type { SignedRecord } from '../../crypto/signed-records'
import { isAmendment, isLine } from '../core/codec'
import type { StationContext } from '../core/context'
import { channelBackward, dayBackward, newestFirst, rulesBackward } from '../../storage/read-backward'
import { listDays, listPrivateChannels } from '../../storage/message-files'
import type { HistoryDecoder } from './history-decoder'

/** A batch ends early after this many records, so that a channel that we cannot unscramble is not read to its start. */
const MAX_RECORDS_PER_BATCH = 2000

/**
 * A line whose write was retried can have copies on two days, even a weekend apart. To drop such copies, `byDay`
 * remembers the ids of this many days.
 */
const DAYS_REMEMBERED = 7

export interface HistorySelection {
  channels: readonly Channel[]
  /** Called for each scrambled line that we cannot open. */
  onUnreadable: (channel: Channel) => void
}

type Index = Map<string, readonly Amendment[]>

/** Reads past lines in order of time. A failure is an `Unreachable` that names the cause. */
export class Archive {
  constructor(
    private readonly context: StationContext,
    private readonly decode: HistoryDecoder,
  ) {}

  privateChannels(): Promise<string[]> {
    const { share, identity, health } = this.context
    return listPrivateChannels(share, identity.fingerprint).catch((error: unknown) => health.failRead(error))
  }

  /** @param since Ends the batch at this time, as if the channel began there. */
  async batch(channel: Channel, limit: number, before?: Stamp, since = 0): Promise<HistoryBatch> {
    const lines: Line[] = []
    const amendments: Amendment[] = []
    const unreadableFrom = new Set<string>()
    let older: Stamp | undefined
    let count = 0
    for await (const record of this.unlessForbidden(
      channel,
      channelBackward(this.context, channel, before, since),
    )) {
      const decoded = await this.decode(record)
      if (decoded === 'unreadable') unreadableFrom.add(record.sender)
      else if (isAmendment(decoded)) amendments.push(decoded)
      else if (decoded) lines.push(decoded)
      if (lines.length < limit && ++count < MAX_RECORDS_PER_BATCH) continue
      older = { time: record.time, station: record.station, seq: record.seq }
      break
    }
    return { lines: inOrder(lines), amendments, older, unreadableFrom: [...unreadableFrom], gaps: [] }
  }

  async topic(channel: number): Promise<Line | undefined> {
    for await (const record of this.unlessForbidden(channel, rulesBackward(this.context, channel))) {
      const decoded = await this.decode(record)
      if (isLine(decoded) && decoded.kind === 'topic') return decoded
    }
    return undefined
  }

  /** The newest `count` lines, oldest first. */
  async last(count: number, selection: HistorySelection): Promise<AmendedLine[]> {
    const lines = new Map<string, Line>()
    const index: Index = new Map()
    const streams = selection.channels.map((channel) =>
      this.unlessForbidden(channel, channelBackward(this.context, channel)),
    )
    if (count === 0) return []
    for await (const line of this.linesIn(newestFirst(streams), selection, index)) {
      if (amend(line, index.get(line.id)) && lines.set(line.id, line).size >= count) break
    }
    return amendAll(inOrder([...lines.values()]), index)
  }

  /** All lines, oldest first, one day at a time. */
  async *byDay(
    selection: HistorySelection,
    { since = 0, until = Infinity } = {},
  ): AsyncGenerator<AmendedLine[], void> {
    const index: Index = new Map()
    const held: { day: string; lines: Line[] }[] = []
    let recent: Set<string>[] = []
    for (const [day, channels] of await this.daysOf(selection.channels)) {
      if (Date.parse(day) + DAY_MS <= since || Date.parse(day) > until + AMENDMENT_REACH_MS) continue
      // A day is held until nothing can amend it any more.
      while (held[0] && Date.parse(day) - Date.parse(held[0].day) > AMENDMENT_REACH_MS + DAY_MS)
        yield amendAll(held.shift()?.lines ?? [], index)
      const streams = channels.map((channel) =>
        this.unlessForbidden(channel, dayBackward(this.context, channel, day)),
      )
      const lines: Line[] = []
      for await (const line of this.linesIn(newestFirst(streams), selection, index)) {
        if (line.time >= since && line.time < until && !recent.some((ids) => ids.has(line.id)))
          lines.push(line)
      }
      recent = [...recent, new Set(lines.map(({ id }) => id))].slice(-DAYS_REMEMBERED)
      held.push({ day, lines: inOrder(lines) })
    }
    for (const { lines } of held) yield amendAll(lines, index)
  }

  /** Each day on which any of these channels was used, oldest first, with the channels that were used on it. */
  async daysOf(channels: readonly Channel[]): Promise<[string, Channel[]][]> {
    const days = new Map<string, Channel[]>()
    const { share, health } = this.context
    const listed = await Promise.all(
      channels.map((channel) =>
        listDays(share, channel).catch((error: unknown) => health.failReadUnlessForbidden(channel, error)),
      ),
    )
    for (const [at, channel] of channels.entries())
      for (const day of listed[at] ?? []) days.set(day, [...(days.get(day) ?? []), channel])
    return [...days].sort(([a], [b]) => (a < b ? -1 : 1))
  }

  /** Gives the lines among `records`, and adds the amendments among them to `index`. */
  private async *linesIn(
    records: AsyncIterable<SignedRecord>,
    selection: HistorySelection,
    index: Index,
  ): AsyncGenerator<Line, void> {
    for await (const record of records) {
      const decoded = await this.decode(record)
      if (decoded === 'unreadable') selection.onUnreadable(Number(record.fields.channel))
      else if (isAmendment(decoded)) indexAmendments(index, [decoded])
      else if (decoded) yield decoded
    }
  }

  private async *unlessForbidden(
    channel: Channel,
    records: AsyncIterable<SignedRecord>,
  ): AsyncGenerator<SignedRecord, void> {
    try {
      yield* records
    } catch (error) {
      this.context.health.failReadUnlessForbidden(channel, error)
    }
  }
}
