import type { Channel } from '../../../common/model/channels'
import type { SignedRecord } from '../../crypto/signed-records'
import type { Bookmark } from '../../storage/bookmark'
import { allFinished } from '../../util/waiting'
import type { StationContext } from '../core/context'
import { ChannelCursors } from './channel-cursors'
import type { FileHistory, FileTail } from './file-tail'
import { ReadProblems } from './read-problems'
import { RetryBackoff } from './retry-backoff'

/** What we know of one station's writing on the channel. It only says where to look first. */
interface Writer {
  /** The last sequence number that its marker gave, and the last one that we read. */
  announced: number
  read: number
  /** The file in which we last found a record of its own. */
  latest?: FileTail
  /** Its numbers have skipped, so some of its records may be in another file. */
  isInDoubt: boolean
}

/**
 * Reads the new records of one channel. Each reading method adds to `records` as it goes, because a cursor is past
 * those records even if the method then fails.
 */
export class ChannelFollower {
  /** We have tried at least once to list the channel. */
  hasTried = false
  readonly problems: ReadProblems
  private readonly cursors: ChannelCursors
  private readonly writers = new Map<string, Writer>()
  /** The stations whose announced records we are looking for. */
  private readonly awaited = new Map<string, RetryBackoff>()
  private isListed = false
  private hasStarted: boolean

  /** @param hasHistory False for a conversation that began after we started. */
  constructor(
    private readonly context: StationContext,
    readonly channel: Channel,
    readonly history: FileHistory,
    hasHistory = true,
  ) {
    this.hasStarted = !hasHistory
    this.problems = new ReadProblems(context, channel)
    this.cursors = new ChannelCursors(context, channel, { history, problems: this.problems }, hasHistory)
  }

  /** Whether every record that is written from now on will reach us. */
  get started(): boolean {
    const isPlaced = (tail: FileTail) => tail.hasCursor || this.problems.has(tail.file.path)
    return (this.hasStarted ||= this.isListed && this.tails.every(isPlaced))
  }

  get tails(): readonly FileTail[] {
    return this.cursors.tails
  }

  get stations(): string[] {
    return [...new Set(this.tails.map(({ file }) => file.station))]
  }

  get bookmark(): Bookmark {
    return this.cursors.bookmark
  }

  /** Whether a file has more in it than the last read could take. */
  get hasMore(): boolean {
    return this.tails.some(({ unfinished }) => unfinished === 'now')
  }

  isNews(station: string, seq: number): boolean {
    return seq !== (this.writers.get(station)?.announced ?? 0)
  }

  announce(station: string, seq: number): void {
    if (!this.isNews(station, seq)) return
    const writer = this.writerOf(station)
    // A number that has gone back makes the one that we read last worthless.
    if (seq < writer.announced) writer.read = Math.min(writer.read, seq - 1)
    writer.announced = seq
    // What is announced before the first listing will be found by it.
    const isListing = this.hasTried && this.context.health.accessTo(this.channel) !== 'forbidden'
    if (this.started || isListing) this.awaited.set(station, new RetryBackoff())
    else writer.read = seq
  }

  async findFiles(): Promise<void> {
    this.hasTried = true
    this.isListed = await this.cursors.findFiles()
  }

  /** Reads every file of a station. */
  readStation(station: string, records: SignedRecord[]): Promise<void> {
    return this.readInOrder(station, () => true, records)
  }

  /** Reads what has been announced or left unfinished, and the `extra` files. */
  async readAnnounced(extra: readonly FileTail[], records: SignedRecord[]): Promise<void> {
    const due = this.dueStations()
    const isWanted = (tail: FileTail) =>
      extra.includes(tail) || (tail.unfinished !== undefined && !this.problems.has(tail.file.path))
    const stations = [...new Set([...due, ...this.tails.filter(isWanted).map(({ file }) => file.station)])]
    await allFinished(stations.map((station) => this.readInOrder(station, isWanted, records)))

    // What is still missing is in another of that station's files, or in one that we do not know yet.
    const missing = new Set(stations.filter((station) => this.isBehind(station, due)))
    if (!this.problems.isRetryDue() && missing.size === 0) return
    await this.findFiles()
    for (const { file, unfinished } of this.tails) if (unfinished) missing.add(file.station)
    await allFinished([...missing].map((station) => this.readStation(station, records)))
    for (const station of missing) this.writerOf(station).isInDoubt = false
  }

  /**
   * Reads the file that a station wrote to last, and its files that are wanted. A later file is read only after the
   * earlier ones, or the station's lines could overtake each other.
   */
  private async readInOrder(
    station: string,
    isWanted: (tail: FileTail) => boolean,
    records: SignedRecord[],
  ): Promise<void> {
    const found: { tail: FileTail; seq: number }[] = []
    const [writer, own] = [this.writerOf(station), this.tails.filter(({ file }) => file.station === station)]
    const latest = own.find((tail) => tail === writer.latest) ?? own.findLast(({ unfinished }) => !unfinished)
    for (const tail of own) {
      if (tail === latest || isWanted(tail)) {
        for (const record of (await this.problems.attempt(tail.file, () => tail.read())) ?? []) {
          records.push(record)
          found.push({ tail, seq: record.seq })
        }
      }
      if (tail.unfinished && !this.problems.isLasting(tail.file.path)) break
    }
    for (const { tail, seq } of found.sort((a, b) => a.seq - b.seq)) {
      writer.isInDoubt ||= writer.read > 0 && seq > writer.read + 1
      writer.read = seq
      writer.latest = tail
    }
  }

  private writerOf(station: string): Writer {
    const writer = this.writers.get(station) ?? { announced: 0, read: 0, isInDoubt: false }
    this.writers.set(station, writer)
    return writer
  }

  private isBehind(station: string, due: readonly string[]): boolean {
    const { announced, read, isInDoubt } = this.writerOf(station)
    return isInDoubt || (read < announced && due.includes(station))
  }

  /** The stations whose announced records should be looked for now, less and less often. */
  private dueStations(): string[] {
    const due: string[] = []
    for (const [station, backoff] of this.awaited) {
      const isFound = backoff.hasLooked && !this.isBehind(station, [station])
      if (isFound || backoff.isOver) this.awaited.delete(station)
      else if (backoff.isDue()) due.push(station)
    }
    return due
  }
}
