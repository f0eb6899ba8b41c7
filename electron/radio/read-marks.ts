import { amendAll, groupByTarget } from '../../shared/common/model/amendments'
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import { lineRefOf, type Line, type LineRef } from '../../shared/common/model/line'
import type { Station } from '../../shared/node/station/station'
import type { DesktopState } from './desktop-state'

/** The limit for each channel. It is enough to find a busy day's mentions, and keeps the start quick. */
const MAX_MISSED_LINES = 200

/** A "delivered" receipt waits this long. If the user reads the line meanwhile, only a "read" receipt is sent. */
const DELIVERED_DELAY_MS = 700

/**
 * A line stamped further ahead than this has a wrong time. Marking it as read would make every later line count as
 * read.
 */
const MAX_AHEAD_MS = 60_000

/** Keeps how far the user has read each channel of one share, and sends the receipts in private conversations. */
export class ReadMarks {
  private readonly dueReceipts = new Map<Channel, NodeJS.Timeout>()

  /** @param onAir Resolves when the station is on the air, so that no new line can be missed. */
  constructor(
    private readonly station: Station,
    private readonly state: DesktopState,
    private readonly directory: string,
    private readonly onAir: Promise<void>,
  ) {}

  /**
   * Returns other people's lines that the user has not read. On a numbered channel, lines from before the user's first
   * visit to the share do not count.
   */
  async missed(channels: readonly number[]): Promise<Line[]> {
    const { station, marks } = this
    await this.onAir
    const privateChannels = await station.archive.privateChannels()
    if (marks.since === undefined) this.save({ since: station.share.now })
    const missed: Line[] = []
    for (const channel of [...privateChannels, ...(marks.since === undefined ? [] : channels)]) {
      const mark = marks[channel] ?? (isPrivate(channel) ? 0 : marks.since)
      const { lines, amendments } = await station.archive.batch(channel, MAX_MISSED_LINES, undefined, mark)
      // The user may have read further on another PC, which shows in the receipts that were sent from there.
      const latestReceipt = (...kinds: string[]) =>
        Math.max(
          0,
          ...amendments
            .filter(({ kind, sender }) => kinds.includes(kind) && this.isMe(sender))
            .map(({ target }) => target.time),
        )
      const readThrough = latestReceipt('read')
      const unread = amendAll(lines, groupByTarget(amendments)).filter(
        ({ sender, time }) =>
          !this.isMe(sender) && time > readThrough && time < station.share.now + MAX_AHEAD_MS,
      )
      missed.push(...unread)
      if ((unread.at(-1)?.time ?? 0) > latestReceipt('delivered')) this.confirmDelivery(unread)
    }
    return missed
  }

  /** Schedules a "delivered" receipt for the latest unread line of each private conversation among `lines`. */
  confirmDelivery(lines: readonly Line[]): void {
    for (const line of lines) {
      const { channel, sender, time } = line
      if (!isPrivate(channel) || this.isMe(sender) || time <= (this.marks[channel] ?? 0)) continue
      clearTimeout(this.dueReceipts.get(channel))
      this.dueReceipts.set(
        channel,
        setTimeout(() => this.sendReceipt('delivered', channel, line), DELIVERED_DELAY_MS),
      )
    }
  }

  markRead(channel: Channel, line: LineRef): void {
    if (line.time <= (this.marks[channel] ?? 0) || line.time > this.station.share.now + MAX_AHEAD_MS) return
    this.save({ [channel]: line.time })
    if (!isPrivate(channel)) return
    clearTimeout(this.dueReceipts.get(channel))
    this.sendReceipt('read', channel, line)
  }

  stop(): void {
    this.dueReceipts.forEach(clearTimeout)
  }

  private get marks(): Partial<Record<Channel, number>> {
    return this.state.value.readMarks[this.directory] ?? {}
  }

  private isMe(sender: string): boolean {
    return sender === this.station.me.sender
  }

  private save(marks: Record<Channel, number>): void {
    const { readMarks } = this.state.value
    this.state.update({
      readMarks: { ...readMarks, [this.directory]: { ...readMarks[this.directory], ...marks } },
    })
  }

  private sendReceipt(kind: 'delivered' | 'read', channel: Channel, line: LineRef): void {
    // A failure is ignored, because the next receipt also covers all earlier lines.
    this.station.amend(channel, { kind, target: lineRefOf(line), text: '' }).catch(() => undefined)
  }
}
