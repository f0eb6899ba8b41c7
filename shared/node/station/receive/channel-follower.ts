import type { Channel } from '../../../common/model/channels'
import { dayOf } from '../../../common/format/share-paths'
import { DAY_MS } from '../../../common/text/dates'
import type { SignedRecord } from '../../crypto/signed-records'
import { isDenied } from '../../share/share'
import type { StationContext } from '../core/context'
import { FileTail } from './file-tail'
import { RetryBackoff } from './retry-backoff'
import { listDays, listMessageFiles, type MessageFile } from '../../storage/message-files'
import type { SeenRecords } from '../inbox/seen-records'

/**
 * Reads the new records of one channel. When it starts, it notes where each file of today and yesterday ends. What lies
 * before that is history, so the time to start does not depend on how much history there is.
 */
export class ChannelFollower {
  started = false
  private readonly createdAt = performance.now()
  private isLate = false
  private firstDay = ''
  private readonly files = new Map<string, FileTail>()
  /** By station: the last sequence number its marker gave, and the last one we read. */
  private readonly announced = new Map<string, number>()
  private readonly lastRead = new Map<string, number>()
  private readonly awaited = new Map<string, RetryBackoff>()

  /**
   * @param since A time in the past. If it is given, records stamped at or after it count as new and not as history.
   */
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

  /**
   * Call when the share cannot be read. Files may grow before we can start, so `start` must then tell new records
   * from history by their times, and not by where the files end.
   */
  missedStart(): void {
    this.isLate ||= !this.started
  }

  /** Reads what has been announced or left unfinished, and the `extra` files. */
  read(extra: readonly FileTail[]): Promise<SignedRecord[]> {
    return this.collect(async (records) => {
      if (!this.started) {
        if (this.context.health.accessTo(this.channel) !== 'forbidden') await this.start(records)
        return
      }
      const due = this.dueStations()
      const isDue = (tail: FileTail) =>
        (due.has(tail.file.station) && !tail.isSuperseded) ||
        tail.unfinished !== undefined ||
        extra.includes(tail)
      await this.readAll(this.tails.filter(isDue), records)
      const isMissing = (station: string) => due.has(station) && this.isBehind(station)
      // The missing records are in a file that we do not know yet, or their writer has gone back to an old file.
      if ([...due].some(isMissing)) await this.readNewFiles(records)
      await this.readAll(
        this.tails.filter(({ file, isSuperseded }) => isSuperseded && isMissing(file.station)),
        records,
      )
    })
  }

  /** Looks for files that no marker told us of, and tries a forbidden channel again. */
  sweep(): Promise<SignedRecord[]> {
    return this.collect((records) => (this.started ? this.readNewFiles(records) : this.start(records)))
  }

  /** Gives the records that `work` found even if it then failed, because our offsets are already past them. */
  private async collect(work: (records: SignedRecord[]) => Promise<void>): Promise<SignedRecord[]> {
    const records: SignedRecord[] = []
    try {
      await work(records)
    } catch (error) {
      this.missedStart()
      if (isDenied(error)) this.context.health.setAllowed('read', this.channel, false)
      else this.context.health.readFailed(error)
    }
    return records
  }

  private async start(records: SignedRecord[]): Promise<void> {
    const startTime = this.since ?? this.context.clock.now() - (performance.now() - this.createdAt)
    this.firstDay = dayOf(startTime - DAY_MS)
    if (this.isLate || this.since !== undefined) {
      await this.readNewFiles(records, startTime)
    } else {
      const tails = (await this.listFiles()).map((file) => new FileTail(this.context, file))
      for (const last of await Promise.all(tails.map((tail) => tail.skipToEnd()))) {
        if (!last) continue
        this.seen.skipThrough(last)
        this.noteRead(last)
      }
      for (const tail of tails) this.files.set(tail.file.path.join('/'), tail)
    }
    this.started = true
  }

  private async readNewFiles(records: SignedRecord[], notBefore = 0): Promise<void> {
    const found = (await this.listFiles())
      .filter(({ path }) => !this.files.has(path.join('/')))
      .map((file) => new FileTail(this.context, file, notBefore))
    for (const tail of found) this.files.set(tail.file.path.join('/'), tail)
    await this.readAll(found, records)
  }

  private async listFiles(): Promise<MessageFile[]> {
    const { share, clock, health } = this.context
    const days = await listDays(share, this.channel)
    health.setAllowed('read', this.channel, true)
    // Yesterday's folder is followed too, because a station whose clock cannot be corrected may still write there.
    const yesterday = dayOf(clock.now() - DAY_MS)
    const followed = days.filter((day) => day >= this.firstDay)
    const files = await Promise.all(followed.map((day) => listMessageFiles(share, this.channel, day)))

    // Stop following an older day only after this last listing of it, and once its files have been read to the end.
    this.firstDay = yesterday
    for (const [key, tail] of this.files) {
      const isDone = tail.unfinished === undefined && !this.isBehind(tail.file.station)
      if (isDone && !followed.includes(tail.file.day) && tail.file.day < yesterday) this.files.delete(key)
    }
    return files.flat()
  }

  private async readAll(tails: readonly FileTail[], records: SignedRecord[]): Promise<void> {
    const stations = [...new Set(tails.map(({ file }) => file.station))]
    const outcomes = await Promise.allSettled(
      stations.map((station) => this.readInOrder(station, tails, records)),
    )
    const failure = outcomes.find((outcome) => outcome.status === 'rejected')
    if (failure) throw failure.reason
  }

  /** A station's later file is read only after its earlier ones, or its lines could overtake each other. */
  private async readInOrder(
    station: string,
    wanted: readonly FileTail[],
    records: SignedRecord[],
  ): Promise<void> {
    const own = this.tails
      .filter(({ file }) => file.station === station)
      .sort((a, b) => a.file.day.localeCompare(b.file.day) || a.file.part - b.file.part)
    for (const tail of own) {
      if (tail.isSuperseded && !wanted.includes(tail)) continue
      for (const record of await tail.read()) {
        records.push(record)
        this.noteRead(record)
      }
      if (tail.unfinished) return
      tail.isSuperseded = tail !== own.at(-1)
    }
  }

  private noteRead({ station, seq }: SignedRecord): void {
    this.lastRead.set(station, Math.max(seq, this.lastRead.get(station) ?? 0))
  }

  private isBehind(station: string): boolean {
    return this.awaited.has(station) && (this.lastRead.get(station) ?? 0) < (this.announced.get(station) ?? 0)
  }

  /** The stations whose announced records should be looked for now, less and less often. */
  private dueStations(): Set<string> {
    const due = new Set<string>()
    for (const [station, backoff] of this.awaited) {
      if (backoff.isOver || (backoff.hasLooked && !this.isBehind(station))) this.awaited.delete(station)
      else if (backoff.isDue()) due.add(station)
    }
    return due
  }
}
