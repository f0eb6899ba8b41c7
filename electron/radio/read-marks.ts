import { amendAll, groupByTarget } from '../../shared/common/model/amendments'
import { channelOfKey, isPrivate, type Channel } from '../../shared/common/model/channels'
import type { Line, LineRef } from '../../shared/common/model/line'
import { inOrder } from '../../shared/common/model/order'
import { coveredByReceipts } from '../../shared/common/model/receipts'
import { DAY_MS } from '../../shared/common/text/dates'
import type { Station } from '../../shared/node/station/station'
import type { Bookmark } from '../../shared/node/storage/bookmark'
import type { DesktopState } from './desktop-state'
import { ReceiptSender } from './receipt-sender'

/** The limit for each channel. It is enough to find a busy day's mentions, and keeps the start quick. */
const MAX_MISSED_LINES = 200

/** A time that is further ahead than this was taken from a wrong clock. */
const MAX_AHEAD_MS = 60_000

/**
 * Keeps how far the user has read each channel of one share. A mark is a position in the channel's files and not a
 * time, so a line counts as read only if it really was there, whatever any clock said.
 *
 * Marking lines as unread does not move that mark back. The first of them is kept beside it, so that receipts, which
 * cannot be taken back, neither undo it nor are sent twice.
 */
export class ReadMarks {
  private readonly receipts: ReceiptSender
  /** The channels that have lines of others after their mark. */
  private readonly unread = new Set<Channel>()
  /** By channel, the id of the last line that has gone to the renderer since it asked for the missed lines. */
  private readonly lastPassedOn = new Map<Channel, string>()

  /** @param onAir Resolves when the station is on the air, so that no new line can be missed. */
  constructor(
    private readonly station: Station,
    private readonly state: DesktopState,
    private readonly directory: string,
    private readonly onAir: Promise<void>,
  ) {
    this.receipts = new ReceiptSender(station)
  }

  /**
   * Returns other people's lines that the user has not read. On a numbered channel, lines from before the user's first
   * visit to the share do not count.
   */
  async missed(channels: readonly number[]): Promise<Line[]> {
    await this.onAir
    this.lastPassedOn.clear()
    // The station reports a folder of conversations that it cannot read, and the channels can still be counted.
    const privateChannels =
      this.station.share.conversations ?? (await this.station.archive.privateChannels(() => undefined))
    const { bookmarks, readMarks } = this.state.value
    const isFirstVisit = !bookmarks[this.shareKey] && !readMarks[this.directory]
    if (readMarks[this.directory]?.since === undefined) {
      const marks = { ...readMarks[this.directory], since: this.station.share.now }
      this.state.update({ readMarks: { ...readMarks, [this.directory]: marks } })
    }
    const allRead: Channel[] = isFirstVisit ? [...channels] : []
    const missedOnEach = [...privateChannels, ...(isFirstVisit ? [] : channels)].map(async (channel) => {
      const [{ lines, isComplete }, marked] = await Promise.all([
        this.missedOn(channel),
        this.markedUnreadOn(channel),
      ])
      if (lines.length === 0 && isComplete) allRead.push(channel)
      return marked.length === 0 ? lines : inOrder([...marked, ...lines])
    })
    const missed = (await Promise.all(missedOnEach)).flat()
    for (const channel of allRead) void this.moveMarkToEnd(channel)
    return missed
  }

  /** Call with the new lines that go to the renderer. */
  notePassedOn(lines: readonly Line[]): void {
    for (const line of lines) {
      this.lastPassedOn.set(line.channel, line.id)
      if (!this.isMe(line.sender)) this.noteUnread(line)
    }
  }

  /**
   * Marks the whole channel as read, unless more lines are on their way to the renderer.
   * @param lastId The last new line that the renderer has had on that channel.
   */
  async markRead(channel: Channel, lastId: string | undefined): Promise<void> {
    if (this.unreadFrom(channel)) this.setUnreadFrom(channel, undefined)
    if ((this.lastPassedOn.get(channel) ?? lastId) !== lastId || !this.unread.delete(channel)) return
    this.receipts.confirmRead(channel)
    await this.moveMarkToEnd(channel)
  }

  /** Counts a line and all later ones as unread, until `markRead`. */
  markUnread(channel: Channel, first: LineRef): void {
    this.setUnreadFrom(channel, first)
  }

  get markedUnread(): Channel[] {
    return Object.keys(this.state.value.unreadFrom?.[this.shareKey] ?? {}).map(channelOfKey)
  }

  bookmarkOf(channel: Channel): Bookmark | undefined {
    return this.state.value.bookmarks[this.shareKey]?.[channel]
  }

  stop(): void {
    this.receipts.stop()
  }

  private async missedOn(channel: Channel): Promise<{ lines: Line[]; isComplete: boolean }> {
    const batch = await this.station.archive.batch(channel, MAX_MISSED_LINES, undefined, this.markOf(channel))
    const { amendments, older, gaps, unreadableFrom } = batch
    // The user may have read further on another PC, which shows in the receipts that were sent from there.
    const coveredBy = (wanted: string) =>
      coveredByReceipts(
        batch.lines,
        amendments.flatMap(({ kind, sender, target }) =>
          kind === wanted && this.isMe(sender) ? target.id : [],
        ),
      )
    const [read, delivered] = [coveredBy('read'), coveredBy('delivered')]
    const lines = amendAll(batch.lines, groupByTarget(amendments)).filter(
      ({ id, sender }) => !this.isMe(sender) && !read.has(id),
    )
    for (const line of lines) this.noteUnread(line, delivered.has(line.id))
    return { lines, isComplete: !older && gaps.length + unreadableFrom.length === 0 }
  }

  private async markedUnreadOn(channel: Channel): Promise<Line[]> {
    const first = this.unreadFrom(channel)
    if (!first) return []
    const { lines, amendments } = await this.station.archive.batch(channel, MAX_MISSED_LINES)
    // The channel may have been read while we waited.
    if (!this.unreadFrom(channel)) return []
    const at = lines.findIndex(({ id }) => id === first.id)
    // The line may be further back, pruned or hidden. Its stamp still says where it sorts among the others.
    const marked = at >= 0 ? lines.slice(at) : lines.filter(({ time }) => time >= first.time)
    return amendAll(marked, groupByTarget(amendments)).filter(({ sender }) => !this.isMe(sender))
  }

  private unreadFrom(channel: Channel): LineRef | undefined {
    return this.state.value.unreadFrom?.[this.shareKey]?.[channel]
  }

  private setUnreadFrom(channel: Channel, first: LineRef | undefined): void {
    const { unreadFrom } = this.state.value
    const others = Object.entries(unreadFrom?.[this.shareKey] ?? {}).filter(
      ([key]) => key !== String(channel),
    )
    const ofShare = { ...Object.fromEntries(others), ...(first && { [channel]: first }) }
    this.state.update({ unreadFrom: { ...unreadFrom, [this.shareKey]: ofShare } })
  }

  /** A channel that has no bookmark yet goes by a time: an earlier version's mark, or the user's first visit. */
  private markOf(channel: Channel): Bookmark | number {
    const times = this.state.value.readMarks[this.directory]
    const time = times?.[channel] ?? (isPrivate(channel) ? 0 : (times?.since ?? 0))
    const { now } = this.station.share
    return this.bookmarkOf(channel) ?? (time > now + MAX_AHEAD_MS ? now - DAY_MS : time)
  }

  private noteUnread(line: Line, isConfirmed = false): void {
    this.unread.add(line.channel)
    if (isPrivate(line.channel)) this.receipts.noteUnread(line, isConfirmed)
  }

  private async moveMarkToEnd(channel: Channel): Promise<void> {
    const bookmark = await this.station.share.bookmarkOf(channel)
    // A line may have come while we waited. If there is no bookmark, the next `markRead` tries again.
    if (!bookmark) this.unread.add(channel)
    if (!bookmark || this.unread.has(channel)) return
    const { bookmarks } = this.state.value
    const ofShare = { ...bookmarks[this.shareKey], [channel]: bookmark }
    this.state.update({ bookmarks: { ...bookmarks, [this.shareKey]: ofShare } })
  }

  /** The salt stays the same when a share is moved, and changes when another share takes its place. */
  private get shareKey(): string {
    return this.station.share.salt ?? this.directory
  }

  private isMe(sender: string): boolean {
    return sender === this.station.me.sender
  }
}
