import { channelTagOf, type ChannelTag } from '../../../common/format/marker'
import type { Channel } from '../../../common/model/channels'
import type { Stamp } from '../../../common/model/line'
import type { SignedRecord } from '../../crypto/signed-records'
import { allFinished } from '../../util/waiting'
import type { StationContext } from '../core/context'
import { ChannelCursors } from './channel-cursors'
import type { FileHistory, FileTail } from './file-tail'
import { ReadProblems } from './read-problems'

type Announced = Pick<Stamp, 'station' | 'seq'>

/** A listing of the markers can be this old, so a file that is read directly can be this far ahead of its marker. */
const MARKER_LAG_MS = 70_000

/** Each crash leaves a station behind, so a sender can have many. Only the latest are likely to have unread lines. */
const MAX_EARLIER_STATIONS = 8

/** Keeps one huge file from holding up every channel. It allows for about 6 MB of unread lines. */
const MAX_READS_TO_END = 16

/**
 * Reads the new records of one channel. Each reading method adds to `records` as it goes, because a cursor is past
 * those records even if the method then fails.
 */
export class ChannelFollower {
  /** We have tried at least once to list the channel. */
  hasTried = false
  readonly tag: ChannelTag
  readonly problems: ReadProblems
  readonly cursors: ChannelCursors
  private isListed = false
  private hasStarted: boolean

  /** @param hasHistory False for a conversation that began after we started. */
  constructor(
    context: StationContext,
    readonly channel: Channel,
    readonly history: FileHistory,
    hasHistory = true,
  ) {
    this.tag = channelTagOf(channel)
    this.hasStarted = !hasHistory
    this.problems = new ReadProblems(context, channel)
    this.cursors = new ChannelCursors(context, channel, { history, problems: this.problems }, hasHistory)
  }

  /** Whether every record that is written from now on will reach us. */
  get started(): boolean {
    const isPlaced = (tail: FileTail) => tail.hasCursor || this.problems.has(tail.file.path)
    return (this.hasStarted ||= this.isListed && this.cursors.tails.every(isPlaced))
  }

  get stations(): string[] {
    return [...new Set(this.cursors.tails.map(({ file }) => file.station))]
  }

  get hasUnfinished(): boolean {
    return !this.problems.isEmpty || this.cursors.tails.some(({ unfinished }) => unfinished)
  }

  /** Whether a file has more in it than the last read could take. */
  get hasMore(): boolean {
    return this.cursors.tails.some(({ unfinished }) => unfinished === 'now')
  }

  hasRead({ station, seq }: Announced): boolean {
    return this.tailsOf(station).some(
      ({ lastSeq, heardAt }) =>
        lastSeq === seq || (lastSeq > seq && performance.now() - heardAt < MARKER_LAG_MS),
    )
  }

  async findFiles(): Promise<void> {
    this.hasTried = true
    this.isListed = await this.cursors.findFiles()
  }

  /** Reads a station's later file only after its earlier ones, or its lines could overtake each other. */
  async readStation(station: string, records: SignedRecord[]): Promise<void> {
    for (const tail of this.tailsOf(station)) {
      await this.readFile(tail, records)
      if (tail.unfinished && !this.problems.isLasting(tail.file.path)) return
    }
  }

  /** Reads to the end of what the sender of `record` wrote as other stations. */
  async readOtherStations(record: SignedRecord, records: SignedRecord[]): Promise<void> {
    const latestFirst = this.cursors.tails
      .filter(
        ({ file, lastSigned }) => lastSigned?.sender === record.sender && file.station !== record.station,
      )
      .sort((a, b) => (b.lastSigned?.time ?? 0) - (a.lastSigned?.time ?? 0))
    const stations = [...new Set(latestFirst.map(({ file }) => file.station))].slice(0, MAX_EARLIER_STATIONS)
    await allFinished(stations.map((station) => this.readStationToEnd(station, records)))
  }

  /** Reads what has been announced or left unfinished, and the `extra` files. */
  async readAnnounced(
    announced: readonly Announced[],
    extra: readonly FileTail[],
    records: SignedRecord[],
  ): Promise<void> {
    const extraHere = extra.map(({ file }) => file).filter(({ channel }) => channel === this.channel)
    const behind = new Set<string>()
    await allFinished(
      [...new Set([...announced, ...extraHere].map(({ station }) => station))].map(async (station) => {
        if (await this.readLatestFile(station, records)) behind.add(station)
      }),
    )
    // What is still missing is in another of that station's files, or in one that we do not know yet.
    for (const each of announced) if (!this.hasRead(each)) behind.add(each.station)
    const isRetryDue = this.problems.isRetryDue()
    if (isRetryDue || behind.size > 0) await this.findFiles()
    for (const { file, unfinished } of this.cursors.tails)
      if (unfinished && (isRetryDue || !this.problems.has(file.path))) behind.add(file.station)
    await allFinished([...behind].map((station) => this.readStation(station, records)))
  }

  private async readStationToEnd(station: string, records: SignedRecord[]): Promise<void> {
    for (let reads = 0; reads < MAX_READS_TO_END; reads++) {
      await this.readStation(station, records)
      if (!this.tailsOf(station).some(({ unfinished }) => unfinished === 'now')) return
    }
  }

  /** One read is nearly always enough. Gives true if the numbers skip, because records may then be in another file. */
  private async readLatestFile(station: string, records: SignedRecord[]): Promise<boolean> {
    const own = this.tailsOf(station)
    const latest = own.toSorted((a, b) => a.lastSeq - b.lastSeq).at(-1)
    if (!latest || own.some(({ unfinished }) => unfinished)) return false
    const expected = latest.lastSeq + 1
    return ((await this.readFile(latest, records))[0]?.seq ?? expected) !== expected
  }

  private async readFile(tail: FileTail, records: SignedRecord[]): Promise<SignedRecord[]> {
    const found = (await this.problems.attempt(tail.file, () => tail.read())) ?? []
    for (const record of found) records.push(record)
    if (tail.damage) this.problems.noteDamage(tail.file, tail.damage)
    return found
  }

  private tailsOf(station: string): FileTail[] {
    return this.cursors.tails.filter(({ file }) => file.station === station)
  }
}
