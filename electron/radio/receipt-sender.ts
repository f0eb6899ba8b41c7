import type { Channel } from '../../shared/common/model/channels'
import { lineRefOf, type Line } from '../../shared/common/model/line'
import type { Station } from '../../shared/node/station/station'

/** A "delivered" receipt waits this long. If the user reads the line meanwhile, only a "read" receipt is sent. */
const DELIVERED_DELAY_MS = 700

/** Tells the other person in a private conversation which of their lines have arrived, and which have been read. */
export class ReceiptSender {
  /** A receipt covers the earlier lines of the same station, so only each station's last unread line is kept. */
  private readonly unread = new Map<Channel, Map<string, Line>>()
  private readonly timers = new Map<Channel, NodeJS.Timeout>()

  constructor(private readonly station: Station) {}

  /** @param isConfirmed The other person has already been told that the line arrived. */
  noteUnread(line: Line, isConfirmed = false): void {
    const { channel, station, seq } = line
    const byStation = this.unread.get(channel) ?? new Map<string, Line>()
    this.unread.set(channel, byStation)
    if (seq >= (byStation.get(station)?.seq ?? 0)) byStation.set(station, line)
    if (isConfirmed) return
    clearTimeout(this.timers.get(channel))
    this.timers.set(
      channel,
      setTimeout(() => this.send('delivered', channel), DELIVERED_DELAY_MS),
    )
  }

  confirmRead(channel: Channel): void {
    clearTimeout(this.timers.get(channel))
    this.send('read', channel)
    this.unread.delete(channel)
  }

  stop(): void {
    this.timers.forEach(clearTimeout)
  }

  private send(kind: 'delivered' | 'read', channel: Channel): void {
    for (const line of this.unread.get(channel)?.values() ?? []) {
      // A failure is ignored, because the next receipt also covers the earlier lines.
      this.station.amend(channel, { kind, target: lineRefOf(line), text: '' }).catch(() => undefined)
    }
  }
}
