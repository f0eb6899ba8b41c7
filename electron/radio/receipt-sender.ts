import type { Channel } from '../../shared/common/model/channels'
import { lineRefOf, type Line } from '../../shared/common/model/line'
import { MAX_UNREAD } from '../../shared/common/model/unread'
import type { Station } from '../../shared/node/station/station'

/**
 * A "delivered" receipt waits this long. If the user reads the line meanwhile, only a "read" receipt is sent. One for a
 * chat that is only partly read waits too, so that scrolling through it does not send one for each line.
 */
const DELAY_MS = 700

type Received = Pick<Line, 'id' | 'time' | 'station' | 'seq'>

/** Tells the other person in a private conversation which of their lines have arrived, and which have been read. */
export class ReceiptSender {
  /** The lines that no "read" receipt covers yet. */
  private readonly unconfirmed = new Map<Channel, Received[]>()
  private readonly timers = new Map<string, NodeJS.Timeout>()

  constructor(private readonly station: Station) {}

  /** @param isDelivered The other person has already been told that the line arrived. */
  noteUnread(channel: Channel, { id, time, station, seq }: Received, isDelivered = false): void {
    const others = (this.unconfirmed.get(channel) ?? []).filter((other) => other.id !== id)
    const lines = [...others, { id, time, station, seq }].sort((a, b) => a.time - b.time || a.seq - b.seq)
    this.unconfirmed.set(channel, lines.slice(-MAX_UNREAD))
    if (!isDelivered)
      this.sendLater(`delivered ${channel}`, () =>
        this.send('delivered', channel, this.unconfirmed.get(channel) ?? []),
      )
  }

  /** A receipt covers the earlier lines too, so it stops before the first line that is still unread. */
  confirmRead(channel: Channel, stillUnread: ReadonlySet<string>): void {
    const lines = this.unconfirmed.get(channel) ?? []
    const firstUnread = lines.findIndex(({ id }) => stillUnread.has(id))
    const read = firstUnread < 0 ? lines : lines.slice(0, firstUnread)
    const confirm = () => {
      this.send('read', channel, read)
      this.unconfirmed.set(
        channel,
        this.unconfirmed.get(channel)?.filter((each) => !read.includes(each)) ?? [],
      )
    }
    if (firstUnread >= 0) {
      this.sendLater(`read ${channel}`, confirm)
      return
    }
    for (const kind of ['read', 'delivered']) clearTimeout(this.timers.get(`${kind} ${channel}`))
    confirm()
  }

  stop(): void {
    this.timers.forEach(clearTimeout)
  }

  private sendLater(key: string, send: () => void): void {
    clearTimeout(this.timers.get(key))
    this.timers.set(key, setTimeout(send, DELAY_MS))
  }

  /** A receipt covers the earlier lines of the same station, so only each station's last line gets one. */
  private send(kind: 'delivered' | 'read', channel: Channel, lines: readonly Received[]): void {
    const lastOfEach = new Map(lines.toSorted((a, b) => a.seq - b.seq).map((line) => [line.station, line]))
    for (const line of lastOfEach.values()) {
      // A failure is ignored, because the next receipt also covers the earlier lines.
      this.station.amend(channel, { kind, target: lineRefOf(line), text: '' }).catch(() => undefined)
    }
  }
}
