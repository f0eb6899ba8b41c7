import type { Channel } from '../../../common/model/channels'
import { dayOf } from '../../../common/format/share-paths'
import { DAY_MS } from '../../../common/text/dates'
import type { Signed } from '../../crypto/envelope'
import { isDenied } from '../../share/share'
import type { StationContext } from '../core/context'
import { FileTail } from './file-tail'
import { RetryBackoff } from './retry-backoff'
import { listDays, listMessageFiles, type MessageFile } from '../../storage/message-files'
import type { SeenRecords } from './seen-records'

/** Follows the message files of one channel, from the moment it is made. */
export class ChannelFollower {
  started = false
  private readonly createdAt = performance.now()
  private isLate = false
  private firstDay = ''
  private readonly files = new Map<string, FileTail>()
  /** By station: the last sequence number its marker gave, and the last one we read. */
  private readonly announced = new Map<string, number>()
  private readonly reached = new Map<string, number>()
  private readonly awaited = new Map<string, RetryBackoff>()

  /** @param since Follows from this earlier time instead. */
  constructor(
    private readonly context: StationContext,
    readonly channel: Channel,
    private readonly seen: SeenRecords,
    private readonly since?: number,
  ) {}

  get tails(): FileTail[] {
    return [...this.files.values()]
  }

  isNews(station: string, seq: number): boolean {
    return seq > (this.announced.get(station) ?? 0)
  }

  announce(station: string, seq: number): void {
    if (seq === this.announced.get(station)) return
    this.announced.set(station, seq)
    if (this.started || this.since !== undefined) this.awaited.set(station, new RetryBackoff())
  }

  /** The share was out of reach when we should have started, so the files' ends no longer mark that moment. */
  missedStart(): void {
    this.isLate ||= !this.started
  }

  /** Reads what has been announced or left unfinished, and the `extra` files. */
  read(extra: readonly FileTail[]): Promise<Signed[]> {
    return this.ifAllowed(async (records) => {
      if (!this.started) {
        if (this.context.health.accessTo(this.channel) !== 'forbidden') await this.start(records)
        return
      }
      const due = this.dueStations()
      const isDue = (tail: FileTail) =>
        (due.has(tail.file.station) && !tail.isSuperseded) ||
        tail.unfinished !== undefined ||
        extra.includes(tail)
      await this.drain(this.tails.filter(isDue), records)
      const isMissing = (station: string) => due.has(station) && this.isBehind(station)
      // The rest is in a file that we do not know yet, or its writer has lost count and gone back to an old one.
      if ([...due].some(isMissing)) await this.discover(records)
      await this.drain(
        this.tails.filter(({ file, isSuperseded }) => isSuperseded && isMissing(file.station)),
        records,
      )
    })
  }

  /** Looks for files that no marker told us of, and tries a forbidden channel again. */
  sweep(): Promise<Signed[]> {
    return this.ifAllowed((records) => (this.started ? this.discover(records) : this.start(records)))
  }

  /** Gives what `work` collected even if it then failed, since the files have moved on past those records. */
  private async ifAllowed(work: (records: Signed[]) => Promise<void>): Promise<Signed[]> {
    const records: Signed[] = []
    try {
      await work(records)
    } catch (error) {
      this.missedStart()
      if (isDenied(error)) this.context.health.setAllowed('read', this.channel, false)
      else this.context.health.readFailed(error)
    }
    return records
  }

  private async start(records: Signed[]): Promise<void> {
    const startTime = this.since ?? this.context.clock.now() - (performance.now() - this.createdAt)
    this.firstDay = dayOf(startTime - DAY_MS)
    if (this.isLate || this.since !== undefined) {
      await this.discover(records, startTime)
    } else {
      const tails = (await this.listFiles()).map((file) => new FileTail(this.context, file))
      for (const last of await Promise.all(tails.map((tail) => tail.skipToEnd()))) {
        if (!last) continue
        this.seen.skipThrough(last)
        this.reach(last)
      }
      for (const tail of tails) this.files.set(tail.file.path.join('/'), tail)
    }
    this.started = true
  }

  private async discover(records: Signed[], notBefore = 0): Promise<void> {
    const found = (await this.listFiles())
      .filter(({ path }) => !this.files.has(path.join('/')))
      .map((file) => new FileTail(this.context, file, notBefore))
    for (const tail of found) this.files.set(tail.file.path.join('/'), tail)
    await this.drain(found, records)
  }

  private async listFiles(): Promise<MessageFile[]> {
    const { share, clock, health } = this.context
    const days = await listDays(share, this.channel)
    health.setAllowed('read', this.channel, true)
    // Yesterday stays in reach for a station whose clock cannot be corrected.
    const yesterday = dayOf(clock.now() - DAY_MS)
    const followed = days.filter((day) => day >= this.firstDay)
    const files = await Promise.all(followed.map((day) => listMessageFiles(share, this.channel, day)))

    // A day is let go only after this last listing of it, and once its files have been read to the end.
    this.firstDay = yesterday
    for (const [key, tail] of this.files) {
      const isDone = tail.unfinished === undefined && !this.isBehind(tail.file.station)
      if (isDone && !followed.includes(tail.file.day) && tail.file.day < yesterday) this.files.delete(key)
    }
    return files.flat()
  }

  private async drain(tails: readonly FileTail[], records: Signed[]): Promise<void> {
    const stations = [...new Set(tails.map(({ file }) => file.station))]
    const outcomes = await Promise.allSettled(
      stations.map((station) => this.readInOrder(station, tails, records)),
    )
    const failure = outcomes.find((outcome) => outcome.status === 'rejected')
    if (failure) throw failure.reason
  }

  /** A station's later file is read only after its earlier ones, or its lines could overtake each other. */
  private async readInOrder(station: string, wanted: readonly FileTail[], records: Signed[]): Promise<void> {
    const own = this.tails
      .filter(({ file }) => file.station === station)
      .sort((a, b) => a.file.day.localeCompare(b.file.day) || a.file.part - b.file.part)
    for (const tail of own) {
      if (tail.isSuperseded && !wanted.includes(tail)) continue
      for (const record of await tail.read()) {
        records.push(record)
        this.reach(record)
      }
      if (tail.unfinished) return
      tail.isSuperseded = tail !== own.at(-1)
    }
  }

  private reach({ station, seq }: Signed): void {
    this.reached.set(station, Math.max(seq, this.reached.get(station) ?? 0))
  }

  private isBehind(station: string): boolean {
    return this.awaited.has(station) && (this.reached.get(station) ?? 0) < (this.announced.get(station) ?? 0)
  }

  /** The stations whose announced records should be looked for now, less and less often. */
  private dueStations(): Set<string> {
    const due = new Set<string>()
    for (const [station, lookout] of this.awaited) {
      if (lookout.isOver || (lookout.hasLooked && !this.isBehind(station))) this.awaited.delete(station)
      else if (lookout.isDue()) due.add(station)
    }
    return due
  }
}
