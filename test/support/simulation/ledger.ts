// What the stations have accepted, and when it really reached the share. The checks compare everything with this.
import { AMENDMENT_REACH_MS } from '../../../shared/common/model/amendments'
import { recordIdOf } from '../../../shared/node/crypto/signed-records'

const firstStamp = ({ writes }) => Math.min(...writes.map(({ stamp }) => stamp))

/** Whether an amendment was stamped so long after its line that every reader ignores it. */
export const isTooLate = (entry) =>
  entry.target !== undefined && firstStamp(entry) - firstStamp(entry.target) > AMENDMENT_REACH_MS

export class Ledger {
  /**
   * The accepted lines and amendments, by id. Each has its `sender` (a PC), `channel`, `kind`, `text` and `writes`, and
   * a `number` that gives the order in which they were typed. An amendment has the entry of its line as `target`.
   */
  entries = new Map()
  refusals = []
  /** The ids of what was not sent, and whose sender was told so. */
  givenUp = new Set()
  /** The ids of what a station wrote just before it stopped, without renaming its marker. */
  unannounced = new Set()
  writesById = new Map()
  sinceMarker = new Map()
  latestStamps = new Map()

  constructor(world) {
    this.world = world
  }

  accept(id, entry) {
    this.entries.set(id, Object.assign(entry, { id, writes: this.writesOf(id) }))
  }

  /** A record can be on the share before its sender has learned its id. */
  writesOf(id) {
    if (!this.writesById.has(id)) this.writesById.set(id, [])
    return this.writesById.get(id)
  }

  noteWrite(pc, path, text, startedAt) {
    const { world } = this
    for (const record of text.split('\n').slice(0, -1)) {
      const id = recordIdOf(record.slice(0, record.lastIndexOf(',"station":')))
      const { time, seq } = JSON.parse(record)
      const stamp = Date.parse(time)
      const latestInFile = Math.max(stamp, this.latestStamps.get(path) ?? 0)
      this.latestStamps.set(path, latestInFile)
      this.writesOf(id).push({ path, seq, stamp, latestInFile, startedAt, endedAt: world.tick() })
      this.sinceMarker.set(pc, [...(this.sinceMarker.get(pc) ?? []), id])
    }
  }

  noteMarker(pc) {
    this.sinceMarker.delete(pc)
  }

  noteStop(pc) {
    for (const id of this.sinceMarker.get(pc) ?? []) this.unannounced.add(id)
    this.sinceMarker.delete(pc)
  }
}
