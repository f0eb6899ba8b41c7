import {
  indexAmendments,
  amendAll,
  amend,
  AMENDMENT_REACH_MS,
  type AmendedLine,
} from '../../../common/model/amendments'
import type { Channel } from '../../../common/model/channels'
import { channelPath, PRIVATE_FOLDER } from '../../../common/format/share-paths'
import {
  describeGap,
  isForbiddenChannel,
  onceEach,
  UNKNOWN_DAY,
  type Gap,
  type OnGap,
  type OnHidden,
} from '../../../common/model/gaps'
import { Unreachable } from '../../../common/model/errors'
import { DAY_MS } from '../../../common/text/dates'
import type { Amendment, Line, Stamp } from '../../../common/model/line'
import type { HistoryBatch } from '../../../common/network/network'
import { inOrder } from '../../../common/model/order'
import type { SignedRecord } from '../../crypto/signed-records'
import { isAmendment, isLine } from '../core/codec'
import { historySource, type StationContext } from '../core/context'
import type { Bookmark } from '../../storage/bookmark'
import { channelBackward, dayBackward, newestFirst, rulesBackward } from '../../storage/read-backward'
import {
  listPrivateFolder,
  orFileProblem,
  readableDays,
  type MessageSource,
} from '../../storage/message-files'
import { CopyFilter } from './copy-filter'
import type { GroupHistory } from './group-history'
import type { HistoryDecoder } from './history-decoder'

/** A batch ends early after this many records, so that a channel that we cannot unscramble is not read to its start. */
const MAX_RECORDS_PER_BATCH = 2000

/** How much of each channel is read side by side when all of history is wanted. */
const READ_AHEAD_BYTES = 1024 * 1024

const NO_NAME = /^$/

export interface HistorySelection {
  channels: readonly Channel[]
  /** Called for each scrambled line that we cannot open. */
  onUnreadable: (channel: Channel) => void
  onGap: OnGap
  onHidden?: OnHidden
}

type Index = Map<string, readonly Amendment[]>

/**
 * Reads past lines in order of time. A file or folder that cannot be read is reported as a gap. A failure of the share
 * itself is an `Unreachable` that names the cause.
 */
export class Archive {
  constructor(
    private readonly context: StationContext,
    private readonly decode: HistoryDecoder,
    private readonly groups: GroupHistory,
  ) {}

  /**
   * Whether the folder has nothing of a share in it. It is new, or the wrong one, or its drive is not mounted. If this
   * profile has seen chat there, that is an `Unreachable`.
   */
  async hasNoChat(): Promise<boolean> {
    const { share, health } = this.context
    const isBare = async (folder: string[]) =>
      (await share.list(folder, NO_NAME).catch((error: unknown) => health.failRead(error))).hasNoChat === true
    // Only the listing of a subfolder fails for a share that has been emptied.
    return (await isBare([])) && isBare([PRIVATE_FOLDER])
  }

  /** Without `onGap`, a folder of private conversations that cannot be listed is an `Unreachable`. */
  async privateChannels(onGap?: OnGap): Promise<string[]> {
    const { openReader, identity } = this.context
    const noteGap: OnGap = (gap) => {
      if (!onGap) throw new Unreachable(describeGap(gap))
      onGap(gap)
    }
    const listing = await orFileProblem(this.context, listPrivateFolder(openReader(), identity.fingerprint))
    if (typeof listing !== 'string')
      return [...listing.pairs, ...(await this.groups.list(listing.hasInvitations, noteGap))]
    noteGap({ path: PRIVATE_FOLDER, cause: listing })
    return []
  }

  /** @param since Ends the batch at this time or place, as if the channel began there. */
  async batch(
    channel: Channel,
    limit: number,
    before?: Stamp,
    since: number | Bookmark = 0,
  ): Promise<HistoryBatch> {
    const lines: Line[] = []
    const amendments: Amendment[] = []
    const unreadableFrom = new Set<string>()
    let older: Stamp | undefined
    let count = 0
    const gaps: Gap[] = []
    const onGap = this.notingAccess(onceEach((gap) => gaps.push(gap)))
    const stretch = { before, since, count: limit }
    for await (const record of channelBackward(historySource(this.context), channel, onGap, stretch)) {
      if (this.groups.isBeforeJoining(channel, record)) break
      const decoded = await this.decode(record)
      if (decoded === 'unreadable') unreadableFrom.add(record.sender)
      else if (isAmendment(decoded)) amendments.push(decoded)
      else if (decoded) lines.push(decoded)
      if (lines.length < limit && ++count < MAX_RECORDS_PER_BATCH) continue
      older = { time: record.time, station: record.station, seq: record.seq }
      break
    }
    return { lines: inOrder(lines), amendments, older, unreadableFrom: [...unreadableFrom], gaps }
  }

  async lastDay(channel: Channel): Promise<string | undefined> {
    const gaps: Gap[] = []
    const days = await this.daysOf([channel], (gap) => gaps.push(gap))
    return gaps.length > 0 ? UNKNOWN_DAY : days.at(-1)?.[0]
  }

  async topic(channel: number): Promise<Line | undefined> {
    const gaps: Gap[] = []
    let topic: Line | undefined
    for await (const record of rulesBackward(historySource(this.context), channel, (gap) => gaps.push(gap))) {
      const decoded = await this.decode(record)
      if (!isLine(decoded) || decoded.kind !== 'topic') continue
      topic = decoded
      break
    }
    // If the whole channel is forbidden, the user is told that instead.
    if (gaps[0] && (await this.daysOf([channel], () => undefined)).length > 0)
      this.context.emit({ type: 'notice', text: `The topic may be out of date. ${describeGap(gaps[0])}` })
    return topic
  }

  /** The newest `count` lines, oldest first. */
  async last(count: number, selection: HistorySelection): Promise<AmendedLine[]> {
    const [lines, shown] = [new Map<string, Line>(), new Set<string>()]
    const index: Index = new Map()
    const onGap = this.notingAccess(onceEach(selection.onGap))
    const [source, each] = [historySource(this.context), { count: count / selection.channels.length }]
    const streams = selection.channels.map((channel) => channelBackward(source, channel, onGap, each))
    if (count === 0) return []
    for await (const line of this.linesIn(newestFirst(streams), selection, index)) {
      // A deleted line does not count, but the lines around it are ordered through it.
      lines.set(line.id, line)
      if (amend(line, index.get(line.id)) && shown.add(line.id).size >= count) break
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
    const copies = new CopyFilter()
    const onGap = onceEach(selection.onGap)
    const source = historySource(this.context)
    const days = (await this.daysOf(selection.channels, onGap, source)).filter(
      ([day]) => Date.parse(day) + DAY_MS > since && Date.parse(day) <= until + AMENDMENT_REACH_MS,
    )
    for (const [at, [day, channels]] of days.entries()) {
      for (const channel of channels) {
        const ahead = days
          .slice(at, at + (source.share.daysAtOnce ?? 0))
          .filter(([, used]) => used.includes(channel))
        await source.share.readAhead?.(
          channelPath(channel),
          ahead.map(([later]) => later),
          READ_AHEAD_BYTES,
        )
      }
      // A day is held until nothing can amend it any more.
      while (held[0] && Date.parse(day) - Date.parse(held[0].day) > AMENDMENT_REACH_MS + DAY_MS)
        yield amendAll(held.shift()?.lines ?? [], index)
      const streams = channels.map((channel) => dayBackward(source, channel, day, onGap))
      const lines: Line[] = []
      for await (const line of this.linesIn(newestFirst(streams), selection, index, since, until))
        lines.push(line)
      held.push({ day, lines: inOrder(copies.newAmong(lines)) })
    }
    for (const { lines } of held) yield amendAll(lines, index)
  }

  /** Each day on which any of these channels was used, oldest first, with the channels that were used on it. */
  async daysOf(
    channels: readonly Channel[],
    onGap: OnGap,
    source: MessageSource = historySource(this.context),
  ): Promise<[string, Channel[]][]> {
    const days = new Map<string, Channel[]>()
    const listed = await Promise.all(
      channels.map((channel) => readableDays(source, channel, this.notingAccess(onGap))),
    )
    for (const [at, channel] of channels.entries())
      for (const day of listed[at] ?? []) days.set(day, [...(days.get(day) ?? []), channel])
    return [...days].sort(([a], [b]) => (a < b ? -1 : 1))
  }

  /** Gives the lines among `records` that are within the range, and adds the amendments among them to `index`. */
  private async *linesIn(
    records: AsyncIterable<SignedRecord>,
    { onUnreadable, onHidden }: HistorySelection,
    index: Index,
    since = 0,
    until = Infinity,
  ): AsyncGenerator<Line, void> {
    for await (const record of records) {
      const isInRange = record.time >= since && record.time < until
      const decoded = await this.decode(record, isInRange ? onHidden : undefined)
      // What is scrambled after the range may amend a line in it.
      if (decoded === 'unreadable' && record.time >= since) onUnreadable(Number(record.fields.channel))
      else if (isAmendment(decoded)) indexAmendments(index, [decoded])
      else if (isInRange && isLine(decoded)) yield decoded
    }
  }

  /** Passes gaps on, and makes a forbidden channel known as such. */
  private notingAccess(onGap: OnGap): OnGap {
    return (gap) => {
      if (gap.channel !== undefined && isForbiddenChannel(gap))
        this.context.health.setAllowed('read', gap.channel, false)
      onGap(gap)
    }
  }
}
