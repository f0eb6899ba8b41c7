import { MAX_RECORD_BYTES } from '../../../common/model/limits'
import { peekStamp, type SignedRecord } from '../../crypto/signed-records'
import { ifUnreadable } from '../../share/share'
import {
  MAX_JUNK_BYTES,
  NEWLINE,
  recordIn,
  wholeLines,
  type MessageFile,
  type MessageSource,
} from '../../storage/message-files'

const CHUNK_BYTES = 2 * MAX_RECORD_BYTES
const END_BYTES = 2048

/** Each read repeats this many bytes, the end of the last signature, to check that the file has not been replaced. */
const ANCHOR_BYTES = 24

/** A network file system can show zeros in place of bytes that were only just appended. */
const NUL_PATIENCE_MS = 2000

/** Reads one message file forward as it grows. */
export class FileTail {
  /** Set if the file must be read again without waiting for a marker: at once, or at the next poll. */
  unfinished?: 'now' | 'later'
  /** The file's writer has moved on to a later file, and this one has been read to its end since then. */
  isSuperseded = false
  /** When the file last had a new record, by the monotonic clock. */
  heardAt = -Infinity
  private offset = 0
  private anchor: Buffer = Buffer.alloc(0)
  private junkBytes = 0
  private zerosSince?: number

  /** @param notBefore Records that are already in the file and are stamped before this time are skipped. */
  constructor(
    private readonly source: MessageSource,
    readonly file: MessageFile,
    private notBefore = 0,
  ) {}

  /** Moves past what the file holds now, and gives its last record. */
  async skipToEnd(): Promise<SignedRecord | undefined> {
    for (const length of [END_BYTES, CHUNK_BYTES]) {
      const end = await this.source.share.readEnd(this.file.path, length).catch(ifUnreadable(undefined))
      if (!end) break
      const last = wholeLines(end.bytes).at(-1)
      const record = last && recordIn(this.file, last.line, this.source)
      this.offset = end.offset
      this.advance(end.bytes, end.bytes.lastIndexOf(NEWLINE) + 1)
      if (record || end.offset === 0) return record
    }
    return undefined
  }

  /** Gives the records since the last call. After the file has been replaced it gives them all again. */
  async read(): Promise<SignedRecord[]> {
    const { anchor } = this
    // Stays set if the share fails, so that the read is tried again.
    this.unfinished = 'later'
    const read = await this.source.share
      .read(this.file.path, this.offset - anchor.length, anchor.length + CHUNK_BYTES)
      .catch(ifUnreadable(undefined))
    this.unfinished = undefined
    if (!read) return []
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
    const records: SignedRecord[] = []
    let oldBytes = 0
    for (const { line } of wholeLines(bytes.subarray(0, usable))) {
      const isOld = (peekStamp(line)?.time ?? Infinity) < this.notBefore
      const record = isOld ? undefined : recordIn(this.file, line, this.source)
      if (record) records.push(record)
      if (isOld) oldBytes += line.length + 1
    }
    if (usable > 0) this.advance(bytes, usable)

    this.junkBytes = records.length > 0 ? 0 : this.junkBytes + usable - oldBytes
    if (!isFull) this.notBefore = 0
    if (records.length > 0) this.heardAt = performance.now()
    if (this.zerosSince !== undefined) this.unfinished = 'later'
    else if (isFull && this.junkBytes < MAX_JUNK_BYTES) this.unfinished = 'now'
    return records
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
