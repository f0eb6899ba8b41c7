import {
  endsOfRanges,
  isAmongRead,
  withLinesRead,
  type LinesRead,
} from '../../shared/common/format/lines-read'
import type { Missed, MissedLines, StoredUnread } from '../../shared/common/ipc/reading'
import { amendAll, groupByTarget } from '../../shared/common/model/amendments'
import { isPair, type Channel } from '../../shared/common/model/channels'
import type { Amendment, Line, LineRef, Stamp } from '../../shared/common/model/line'
import { inOrder } from '../../shared/common/model/order'
import { coveredByReceipts } from '../../shared/common/model/receipts'
import type { Station } from '../../shared/node/station/station'
import type { Bookmark } from '../../shared/node/storage/bookmark'
import { ReceiptSender } from './receipt-sender'
import { StoredMarks, type MarkFiles } from './stored-marks'

/** The lines of each channel that the start waits for. Older ones follow in larger batches, up to a limit. */
const FIRST_BATCH_LINES = 200
const LATER_BATCH_LINES = 600
const MAX_LATER_BATCHES = 8

/** Where the reading of a channel's missed lines goes on. A line's amendments come before it, so they are kept. */
interface Unfinished {
  before: Stamp
  amendments: Amendment[]
  batches: number
}

/**
 * Keeps what the user has read on each channel of one share. A read mark is a position in the channel's files and not
 * a time, so a line counts as read only if it really was there, whatever any clock said. The lines before the mark that
 * the user has not had on the screen are listed beside it.
 *
 * Marking lines as unread does not move the mark back. The first of them is kept beside it, so that receipts, which
 * cannot be taken back, neither undo it nor are sent twice.
 */
export class ReadMarks {
  private readonly stored: StoredMarks
  private readonly receipts: ReceiptSender
  /** Of the others' lines after each channel's mark, the first and the last of each station. */
  private readonly afterMark = new Map<Channel, Line[]>()
  /** By channel, the id of the last line that has gone to the renderer since it asked for the missed lines. */
  private readonly lastPassedOn = new Map<Channel, string>()
  private readonly unfinished = new Map<Channel, Unfinished>()

  /** @param onAir Resolves when the station is on the air, so that no new line can be missed. */
  constructor(
    private readonly station: Station,
    files: MarkFiles,
    directory: string,
    private readonly onAir: Promise<void>,
  ) {
    this.stored = new StoredMarks(station.share, files, directory)
    this.receipts = new ReceiptSender(station)
  }

  get linesRead(): LinesRead {
    return this.stored.linesRead
  }

  get hasUnread(): boolean {
    return this.afterMark.size + this.stored.channelsWith('leftUnread').length > 0
  }

  /**
   * Returns other people's lines that the user has not read. On a numbered channel, lines from before the user's first
   * visit to the share do not count.
   */
  async missed(channels: readonly number[]): Promise<Missed> {
    await this.onAir
    this.lastPassedOn.clear()
    this.unfinished.clear()
    // The station reports a folder of conversations that it cannot read, and the channels can still be counted.
    const privateChannels =
      this.station.share.conversations ?? (await this.station.archive.privateChannels(() => undefined))
    const isFirstVisit = this.stored.noteVisit()
    const allRead: Channel[] = isFirstVisit ? [...channels] : []
    const counted = [...privateChannels, ...(isFirstVisit ? [] : channels)]
    const missedOnEach = await Promise.all(
      counted.map(async (channel) => {
        const [{ lines, amendments, isComplete }, marked] = await Promise.all([
          this.missedOn(channel),
          this.markedUnreadOn(channel),
        ])
        // An edit may call for the user, and then the renderer moves the mark once it has noted that.
        const hasNews = lines.length > 0 || amendments.some(({ kind }) => kind === 'edit')
        if (!hasNews && isComplete) allRead.push(channel)
        return { lines: marked.length === 0 ? lines : inOrder([...marked, ...lines]), amendments }
      }),
    )
    for (const channel of allRead) void this.moveMarkToEnd(channel)
    return {
      lines: missedOnEach.flatMap(({ lines }) => lines),
      amendments: missedOnEach.flatMap(({ amendments }) => amendments),
      unfinished: [...this.unfinished.keys()],
      leftUnread: counted.flatMap((channel) => this.leftUnreadOn(channel)),
      markedUnread: this.stored.channelsWith('unreadFrom'),
    }
  }

  /** Goes on where `missed`, or the last call, stopped on that channel. */
  async olderMissed(channel: Channel): Promise<MissedLines> {
    const from = this.unfinished.get(channel)
    const { lines = [], amendments = [] } = from ? await this.missedOn(channel, from) : {}
    return { lines, amendments, unfinished: this.unfinished.has(channel) ? [channel] : [] }
  }

  /** Call with the new lines that go to the renderer. */
  notePassedOn(lines: readonly Line[]): void {
    for (const line of lines) this.lastPassedOn.set(line.channel, line.id)
    const ofOthers = lines.filter(({ sender }) => !this.isMe(sender))
    for (const channel of new Set(ofOthers.map((line) => line.channel)))
      this.noteUnread(
        channel,
        ofOthers.filter((line) => line.channel === channel),
      )
  }

  /**
   * Marks all of the channel as read except `unread`. Gives false, and does nothing, if more lines are on their way to
   * the renderer.
   * @param lastId The last new line that the renderer has had on that channel.
   */
  async markRead(
    channel: Channel,
    lastId: string | undefined,
    unread: StoredUnread[] = [],
  ): Promise<boolean> {
    if ((this.lastPassedOn.get(channel) ?? lastId) !== lastId) return false
    // Nobody can tell what is unread on a locked channel, so its mark waits for the password.
    if (this.station.scrambling.stateOf(channel) === 'locked') return true
    const [counted, now] = [this.afterMark.get(channel) ?? [], this.station.share.now]
    this.afterMark.delete(channel)
    this.stored.set('unreadFrom', channel, undefined)
    this.stored.set('leftUnread', channel, unread.length > 0 ? unread : undefined)
    this.stored.linesRead = withLinesRead(this.stored.linesRead, channel, { counted, unread, now })
    this.receipts.confirmRead(channel, new Set(unread.map(({ id }) => id)))
    await this.moveMarkToEnd(channel)
    return true
  }

  /** Counts a line and all later ones as unread, until `markRead`. */
  markUnread(channel: Channel, first: LineRef): void {
    this.stored.set('unreadFrom', channel, first)
  }

  bookmarkOf(channel: Channel): Bookmark | undefined {
    return this.stored.get('bookmarks', channel)
  }

  stop(): void {
    this.receipts.stop()
  }

  private async missedOn(channel: Channel, from?: Unfinished) {
    const [limit, mark] = [from ? LATER_BATCH_LINES : FIRST_BATCH_LINES, this.stored.readMarkOf(channel)]
    const batch = await this.station.archive.batch(channel, limit, from?.before, mark)
    const { older, gaps, unreadableFrom } = batch
    const amendments = [...(from?.amendments ?? []), ...batch.amendments]
    // The user may have read further on another PC, which shows in the receipts that were sent from there.
    const coveredBy = (wanted: string) =>
      coveredByReceipts(
        batch.lines,
        amendments.flatMap(({ kind, sender, target }) =>
          kind === wanted && this.isMe(sender) ? target.id : [],
        ),
      )
    const [read, delivered] = [coveredBy('read'), coveredBy('delivered')]
    // A line that came just as the user read the ones before it has kept the mark from moving.
    const isRead = (line: Line) => read.has(line.id) || isAmongRead(this.linesRead, channel, line)
    const lines = amendAll(batch.lines, groupByTarget(amendments)).filter(
      (line) => !this.isMe(line.sender) && !isRead(line),
    )
    this.noteUnread(channel, lines, (id) => from !== undefined || delivered.has(id))
    const batches = (from?.batches ?? -1) + 1
    // A receipt covers the lines of the older batches too.
    if (older && batches < MAX_LATER_BATCHES && read.size === 0)
      this.unfinished.set(channel, { before: older, amendments, batches })
    else this.unfinished.delete(channel)
    const isComplete = !older && gaps.length + unreadableFrom.length === 0
    return { lines, amendments: batch.amendments, isComplete }
  }

  private async markedUnreadOn(channel: Channel): Promise<Line[]> {
    const first = this.stored.get('unreadFrom', channel)
    if (!first) return []
    const { lines, amendments } = await this.station.archive.batch(channel, FIRST_BATCH_LINES)
    // The channel may have been read while we waited.
    if (!this.stored.get('unreadFrom', channel)) return []
    const at = lines.findIndex(({ id }) => id === first.id)
    // The line may be further back, pruned or hidden. Its stamp still says where it sorts among the others.
    const marked = at >= 0 ? lines.slice(at) : lines.filter(({ time }) => time >= first.time)
    return amendAll(marked, groupByTarget(amendments)).filter(({ sender }) => !this.isMe(sender))
  }

  private leftUnreadOn(channel: Channel): Missed['leftUnread'] {
    const unread = this.stored.get('leftUnread', channel)?.map((each) => ({ ...each, after: [] }))
    if (unread && isPair(channel)) for (const line of unread) this.receipts.noteUnread(channel, line, true)
    return unread ? [{ channel, unread }] : []
  }

  private noteUnread(channel: Channel, lines: readonly Line[], isDelivered?: (id: string) => boolean): void {
    if (lines.length === 0) return
    this.afterMark.set(channel, endsOfRanges(channel, [...(this.afterMark.get(channel) ?? []), ...lines]))
    // A group has no receipts, because each line would bring one from every member.
    if (isPair(channel))
      for (const line of lines) this.receipts.noteUnread(channel, line, isDelivered?.(line.id))
  }

  private async moveMarkToEnd(channel: Channel): Promise<void> {
    const bookmark = await this.station.share.bookmarkOf(channel)
    // A line may have come while we waited. Then, or if there is no bookmark, the next `markRead` tries again.
    if (bookmark && !this.afterMark.has(channel)) this.stored.set('bookmarks', channel, bookmark)
  }

  private isMe(sender: string): boolean {
    return sender === this.station.me.sender
  }
}
