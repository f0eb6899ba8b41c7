import { peekStamp } from '../crypto/signed-records'

const RECORD_START = Buffer.from('{"v":')

/** A record's key, stamp and signature alone are longer than this. */
const SMALLEST_RECORD_BYTES = 200

/**
 * Decides whether the junk in a message file, which is read from its end, has taken the place of a record. A
 * writer numbers the records in a file one after another, so junk between two neighbours has cost nothing. Nor has a
 * spoiled copy of a good record, or half a record at the very end, which is still being written or was sent again.
 */
export class DamageCheck {
  private newerSeq?: number
  private hasJunk = false
  /** The numbers that the junk claims, where it may once have been a record. One that claims none has undefined. */
  private readonly claims = new Set<number | undefined>()

  constructor(private readonly station: string) {}

  noteJunk(bytes: Buffer): void {
    this.hasJunk = true
    const stamp = peekStamp(bytes)
    if (stamp && stamp.station !== this.station) return
    if (bytes.length >= SMALLEST_RECORD_BYTES || bytes.includes(RECORD_START)) this.claims.add(stamp?.seq)
  }

  /** Notes whatever comes before the good record on this line. */
  noteStartOf(line: Buffer): void {
    const start = line.lastIndexOf(RECORD_START)
    if (start > 0) this.noteJunk(line.subarray(0, start))
  }

  /**
   * Call at each good record, and with undefined at the start of the file. Says whether a record was lost between here
   * and the good record before.
   */
  hasLostRecordAfter(seq: number | undefined): boolean {
    const { newerSeq, hasJunk, claims } = this
    const hasRoom = (newerSeq ?? Infinity) - (seq ?? 0) > 1
    const isBetweenRecords = seq !== undefined && newerSeq !== undefined
    const isCopy = (claim?: number) => claim !== undefined && (claim === seq || claim === newerSeq)
    const isLost = hasJunk && hasRoom && (isBetweenRecords || ![...claims].every(isCopy))
    this.newerSeq = seq
    this.hasJunk = false
    claims.clear()
    return isLost
  }
}
