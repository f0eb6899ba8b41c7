// An office of PCs on one real folder, with its time and a journal of what has been done to it.
import { appendFileSync, mkdirSync } from 'node:fs'
import { installPcClocks, WorldTime } from './clocks'
import { makeGroups } from './groups'
import { Ledger } from './ledger'
import { Pc } from './pc'

/** A marker can list 13 private conversations at most. */
const ABSENTEES = 14

const lettersFor = (at) => String.fromCharCode(97 + (at % 26)) + 'x'.repeat(at / 26)

export class World {
  time = new WorldTime()
  ledger = new Ledger(this)
  /** The runs that are going on, and those that have ended since the last check. */
  runs = new Set()
  groups = []
  journal = []
  roundBeginsAt = 0
  hasWrongClock = false
  hasEverHadWrongClock = false
  /** By how much clocks have been wrong in this round. */
  clockErrors = []
  ticks = 0
  pending = new Set()
  errors = []

  constructor(office, stations) {
    this.office = office
    this.refreshSeconds = Math.max(0.05, stations / 100)
    /** What a PC finds at the share's path while its drive is not mounted. */
    this.bareFolder = office.path('bare mount point')
    mkdirSync(this.bareFolder)
    this.pcs = Array.from({ length: stations }, (_, at) => new Pc(this, `pc${lettersFor(at)}`, at))
    /** People who have left a card on the share, and never run again. */
    this.absentees = Array.from({ length: ABSENTEES }, (_, at) => new Pc(this, `away${lettersFor(at)}`, 1))
  }

  get hadWrongClock() {
    return this.clockErrors.length > 0
  }

  async open() {
    this.office.cleanUps.push(installPcClocks(), () => this.close())
    for (const pc of [...this.absentees, ...this.pcs]) {
      await pc.start()
      await Promise.all(this.pending)
      if (this.absentees.includes(pc)) await pc.stop()
    }
    this.groups = await makeGroups(this)
  }

  async close() {
    for (const pc of this.pcs) pc.wake()
    await Promise.all(this.pcs.map((pc) => pc.run && pc.stop()))
    await Promise.all(this.pending)
  }

  /** Gives a number that is higher each time. Ticks tell which of two events came first, whatever the clocks say. */
  tick = () => ++this.ticks

  /** Lets work go on beside the steps. The round does not end before it has. */
  track(work) {
    const tracked = work.catch((error) => this.errors.push(error)).finally(() => this.pending.delete(tracked))
    this.pending.add(tracked)
  }

  /** The journal keeps this round and the one before it. */
  beginRound(title) {
    this.journal = this.journal.slice(this.roundBeginsAt)
    this.roundBeginsAt = this.journal.length
    this.note(title)
  }

  /** Adds to the journal, which a failure prints. */
  note(text) {
    this.journal.push(`#${this.tick()} ${text}`)
    this.trace(text)
  }

  trace(text) {
    if (process.env.TRACE)
      appendFileSync(process.env.TRACE, `#${this.ticks} ${new Date(this.time.now()).toISOString()} ${text}\n`)
  }

  skip(ms) {
    this.time.skipped += ms
    this.note(`Time skips to ${new Date(this.time.now()).toISOString()}`)
  }
}
