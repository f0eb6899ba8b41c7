import type { SignedRecord } from '../../crypto/signed-records'

const MAX_IDS = 20_000

const writerOf = ({ sender, station, fields }: SignedRecord): string =>
  `${sender} ${station} ${String(fields.channel)}`

/**
 * Tells a new record from a copy, in bounded memory. Recent records are remembered by id. For older ones, each writer
 * (one station on one channel) has a floor: the highest time and sequence number that have been forgotten. A record
 * counts as old only if it is at or below both, because a clock or a profile can be set back.
 */
export class SeenRecords {
  private readonly recent = new Map<string, { writer: string; station: string; time: number; seq: number }>()
  private readonly floors = new Map<string, { time: number; seq: number }>()

  constructor(private readonly maxIds = MAX_IDS) {}

  /** The stations that wrote the recent records. */
  get stations(): Set<string> {
    return new Set([...this.recent.values()].map(({ station }) => station))
  }

  /** Counts this record, and all that its writer wrote before it on its channel, as seen. */
  skipThrough(record: SignedRecord): void {
    this.raiseFloor({ writer: writerOf(record), ...record })
  }

  /** Gives true if the record is new. */
  add(record: SignedRecord): boolean {
    const { id, station, time, seq } = record
    const writer = writerOf(record)
    const floor = this.floors.get(writer)
    if (this.recent.has(id) || (floor && time <= floor.time && seq <= floor.seq)) return false
    this.recent.set(id, { writer, station, time, seq })
    for (const [oldId, old] of this.recent) {
      if (this.recent.size <= this.maxIds) break
      this.recent.delete(oldId)
      this.raiseFloor(old)
    }
    return true
  }

  has(id: string): boolean {
    return this.recent.has(id)
  }

  private raiseFloor({ writer, time, seq }: { writer: string; time: number; seq: number }): void {
    const floor = this.floors.get(writer) ?? { time, seq }
    this.floors.set(writer, { time: Math.max(time, floor.time), seq: Math.max(seq, floor.seq) })
  }
}
