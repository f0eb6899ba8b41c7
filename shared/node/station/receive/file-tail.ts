import type { GapCause } from '../../../common/model/gaps'
import { MAX_RECORD_BYTES } from '../../../common/model/limits'
import type { LocalCopy } from '../../copy/local-copy'
import { peekStamp, type SignedRecord } from '../../crypto/signed-records'
import {
  MAX_JUNK_BYTES,
  NEWLINE,
  recordIn,
  wholeLines,
  type MessageFile,
  type MessageSource,
} from '../../storage/message-files'
import { isBookmarked, type Bookmarks } from '../../storage/bookmark'
import type { SeenRecords } from '../inbox/seen-records'
import type { StartingPoint } from './starting-point'

const CHUNK_BYTES = 2 * MAX_RECORD_BYTES
const END_BYTES = 2048

/** Each read repeats this many bytes, the end of the last signature, to check that the file has not been replaced. */
const ANCHOR_BYTES = 24

/** A network file system can show zeros in place of bytes that were only just appended. */
const NUL_PATIENCE_MS = 2000

/** Tells which records of a file are history, and remembers those so that a copy of one is not taken for new. */
export interface FileHistory {
  start: StartingPoint
  seen: Pick<SeenRecords, 'skipThrough'>
  /** What the user has read in earlier runs is history whatever its stamps say. */
  readMarks?: Bookmarks
}

/** The cursor in one message file. It reads the file forward as it grows. */
export class FileTail {
  /** Set while the file is known not to have been read to its end. It can be read again at once, or at the next poll. */
  unfinished?: 'now' | 'later' = 'later'
  /** When the file last had a new record, by the monotonic clock. */
  heardAt = -Infinity
  /** The sequence number of the record before the cursor. */
  lastSeq = 0
  /** Who signed that record, and when. */
  lastSigned?: Pick<SignedRecord, 'sender' | 'time'>
  /** Set when the file has had something in it that may have cost a record. */
  damage?: GapCause
  private offset = 0
  private isAfterJunk = false
  private anchor: Buffer = Buffer.alloc(0)
  private junkBytes = 0
  private zerosSince?: number

  /** @param history Give it for a file that was there before we started. It is dropped once the cursor is placed. */
  constructor(
    private readonly source: MessageSource & { copy?: Pick<LocalCopy, 'keep'> },
    readonly file: MessageFile,
    private history?: FileHistory,
  ) {}

  get hasCursor(): boolean {
    return this.history === undefined
  }

  /** How the line before the cursor ends, if that is enough to find the line again. */
  get lastBytes(): string | undefined {
    return this.hasCursor && this.anchor.length === ANCHOR_BYTES
      ? this.anchor.toString('latin1', 0, ANCHOR_BYTES - 1)
      : undefined
  }

  /** Gives the records since the last call. After the file has been replaced it gives them all again. */
  async read(): Promise<SignedRecord[]> {
    const { anchor, history } = this
    // Stays set if the read fails, so that it is tried again.
    this.unfinished = 'later'
    if (history && !history.start.hasPassed) return this.skipToEnd(history).then(() => [])
    const read = await this.source.share.read(
      this.file.path,
      this.offset - anchor.length,
      anchor.length + CHUNK_BYTES,
    )
    if (!read.subarray(0, anchor.length).equals(anchor)) {
      this.offset = 0
      this.anchor = Buffer.alloc(0)
      return this.read()
    }

    const bytes = read.subarray(anchor.length)
    const isFull = bytes.length === CHUNK_BYTES
    const whole = bytes.lastIndexOf(NEWLINE) + 1
    // A chunk with no line end is junk, but its last bytes may be the start of a record, so those are read again.
    const usable =
      whole === 0 && isFull ? CHUNK_BYTES - MAX_RECORD_BYTES : this.beforeFreshZeros(bytes, whole)
    const lines = wholeLines(bytes.subarray(0, usable))
    const old = history ? this.historyAmong(lines, history) : []
    const records = lines.slice(old.length).flatMap(({ line }) => {
      const record = this.open(line)
      if (record) this.source.copy?.keep(this.file.path, line)
      return record ?? []
    })
    if (usable > 0) this.advance(bytes, usable)

    if (!isFull || old.length < lines.length) this.history = undefined
    if (records.length > 0) this.heardAt = performance.now()
    this.junkBytes =
      records.length > 0 || old.some(({ line }) => peekStamp(line)) ? 0 : this.junkBytes + usable
    if (this.junkBytes >= MAX_JUNK_BYTES) this.damage = 'junk'
    if (this.zerosSince !== undefined) this.unfinished = 'later'
    else this.unfinished = isFull && this.junkBytes < MAX_JUNK_BYTES ? 'now' : undefined
    return records
  }

  /** A writer numbers the records in a file one after another, so junk has cost a record if a number is missing. */
  private open(line: Buffer): SignedRecord | undefined {
    const record = recordIn(this.file, line, this.source)
    if (record && this.isAfterJunk && this.lastSeq > 0 && record.seq > this.lastSeq + 1)
      this.damage = 'damaged lines'
    this.isAfterJunk = record === undefined
    if (record) {
      this.lastSeq = record.seq
      this.lastSigned = { sender: record.sender, time: record.time }
    }
    return record
  }

  private async skipToEnd({ seen }: FileHistory): Promise<void> {
    for (const length of [END_BYTES, CHUNK_BYTES]) {
      const end = await this.source.share.readEnd(this.file.path, length)
      const last = wholeLines(end.bytes).at(-1)
      const record = last && this.open(last.line)
      if (!record && end.offset > 0 && length < CHUNK_BYTES) continue
      if (record) seen.skipThrough(record)
      this.offset = end.offset
      this.advance(end.bytes, end.bytes.lastIndexOf(NEWLINE) + 1)
      break
    }
    this.history = this.unfinished = undefined
  }

  /** For a file that we could not read when we started: the lines before the first that was stamped since then. */
  private historyAmong<T extends { line: Buffer }>(lines: T[], { start, seen, readMarks }: FileHistory): T[] {
    const isSince = start.stampTest()
    const bookmark = readMarks?.(this.file.channel)
    const lastRead = lines.findIndex(({ line }) => isBookmarked(line, this.file, bookmark))
    const firstNew = lines.findIndex(({ line }, at) => at > lastRead && isSince(peekStamp(line)?.time ?? 0))
    const old = firstNew < 0 ? lines : lines.slice(0, firstNew)
    const last = old.at(-1)
    const record = last && this.open(last.line)
    if (record) seen.skipThrough(record)
    return old
  }

  /** Holds back a line with zeros in it, and all after it, until they have had time to fill. */
  private beforeFreshZeros(bytes: Buffer, whole: number): number {
    const zero = bytes.subarray(0, whole).indexOf(0)
    if (zero >= 0 && performance.now() - (this.zerosSince ??= performance.now()) < NUL_PATIENCE_MS) {
      return bytes.lastIndexOf(NEWLINE, zero) + 1
    }
    this.zerosSince = undefined
    return whole
  }

  private advance(bytes: Buffer, length: number): void {
    this.offset += length
    this.anchor = Buffer.from(bytes.subarray(Math.max(0, length - ANCHOR_BYTES), length))
  }
}
