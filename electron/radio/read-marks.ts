import { amendAll, groupByTarget } from '../../shared/common/model/amendments'
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import { refOf, type Line, type LineRef } from '../../shared/common/model/line'
import type { Station } from '../../shared/node/station/station'
import type { DesktopState } from './desktop-state'

/** Enough to find the mentions in a busy day, and a bound on what starting costs. */
const MAX_MISSED_LINES = 200

/** If the line is read meanwhile, that one receipt says both. */
const DELIVERED_DELAY_MS = 700

/** A line stamped further ahead than this has a wrong time, and would hide every later one. */
const MAX_AHEAD_MS = 60_000

/** How far the user has read on one share, and the receipts that tell private correspondents of it. */
export class ReadMarks {
  private readonly dueReceipts = new Map<Channel, NodeJS.Timeout>()

  /** @param onAir Resolves when no new line can be missed. */
  constructor(
    private readonly station: Station,
    private readonly state: DesktopState,
    private readonly directory: string,
    private readonly onAir: Promise<void>,
  ) {}

  /** Others' lines since the user last looked. What was said before they ever came does not count. */
  async missed(channels: readonly number[]): Promise<Line[]> {
    const { station, marks } = this
    await this.onAir
    const privateChannels = await station.archive.privateChannels()
    if (marks.since === undefined) this.save({ since: station.now })
    const missed: Line[] = []
    for (const channel of [...privateChannels, ...(marks.since === undefined ? [] : channels)]) {
      const mark = marks[channel] ?? (isPrivate(channel) ? 0 : marks.since)
      const { lines, amendments } = await station.archive.page(channel, MAX_MISSED_LINES, undefined, mark)
      // Receipts of our own may be from another PC.
      const through = (...kinds: string[]) =>
        Math.max(
          0,
          ...amendments
            .filter(({ kind, sender }) => kinds.includes(kind) && this.isMe(sender))
            .map(({ target }) => target.time),
        )
      const readThrough = through('read')
      const unread = amendAll(lines, groupByTarget(amendments)).filter(
        ({ sender, time }) => !this.isMe(sender) && time > readThrough && time < station.now + MAX_AHEAD_MS,
      )
      missed.push(...unread)
      if ((unread.at(-1)?.time ?? 0) > through('delivered')) this.arrived(unread)
    }
    return missed
  }

  arrived(lines: readonly Line[]): void {
    for (const line of lines) {
      const { channel, sender, time } = line
      if (!isPrivate(channel) || this.isMe(sender) || time <= (this.marks[channel] ?? 0)) continue
      clearTimeout(this.dueReceipts.get(channel))
      this.dueReceipts.set(
        channel,
        setTimeout(() => this.send('delivered', channel, line), DELIVERED_DELAY_MS),
      )
    }
  }

  markRead(channel: Channel, line: LineRef): void {
    if (line.time <= (this.marks[channel] ?? 0) || line.time > this.station.now + MAX_AHEAD_MS) return
    this.save({ [channel]: line.time })
    if (!isPrivate(channel)) return
    clearTimeout(this.dueReceipts.get(channel))
    this.send('read', channel, line)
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

  private send(kind: 'delivered' | 'read', channel: Channel, line: LineRef): void {
    // The next receipt covers one that could not be sent.
    this.station.amend(channel, { kind, target: refOf(line), text: '' }).catch(() => undefined)
  }
}
