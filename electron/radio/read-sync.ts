import type { LinesRead } from '../../shared/common/format/lines-read'
import { causeOf } from '../../shared/common/model/errors'
import type { DiagnosticLog } from '../../shared/node/profile/diagnostic-log'
import type { Station } from '../../shared/node/station/station'
import { Loop } from '../../shared/node/util/loop'
import { waitAtMost } from '../../shared/node/util/waiting'
import type { EventFeed } from './event-feed'
import type { ReadMarks } from './read-marks'

/** The least time between two exchanges. */
const PAUSE_MS = 3000

/** How often the other PCs are asked while this one has unread lines. If none is known, that slows down to the limit. */
const WAITING_MS = 5000
const LONGEST_WAIT_MS = 30 * 60_000

/** What is not told within this time at quitting is told after the next start. */
const LAST_EXCHANGE_MS = 600

interface ReadSyncDependencies {
  readMarks: ReadMarks
  events: EventFeed
  diagnostics: DiagnosticLog
  onAir: Promise<void>
}

/** Decides when to exchange what has been read with the user's other PCs. An idle app with nothing unread never does. */
export class ReadSync {
  private readonly loop = new Loop(() => this.run())
  private pcs: LinesRead[] = []
  private told?: LinesRead
  private isStarted = false
  private hasNews = true
  private nextAt = 0
  private waitMs = WAITING_MS
  private lastProblem?: string

  constructor(
    private readonly station: Station,
    private readonly dependencies: ReadSyncDependencies,
  ) {}

  /** Gives what the other PCs have read. If that cannot be found out now, an event tells it later. */
  async start(): Promise<LinesRead[]> {
    await this.dependencies.onAir
    await this.attempt(async () => void (this.pcs = await this.station.otherPcs.read()))
    this.isStarted = true
    // The rest of the start has the share to itself.
    this.nextAt = performance.now() + PAUSE_MS
    this.noteActivity()
    return this.pcs
  }

  /** Call when a line has arrived or has been read. */
  noteActivity(): void {
    this.hasNews = true
    if (this.isStarted) void this.loop.wake()
  }

  async stop(): Promise<void> {
    this.loop.stop()
    if (!this.isStarted || this.told === this.dependencies.readMarks.linesRead) return
    await waitAtMost(
      LAST_EXCHANGE_MS,
      this.loop.settled.then(() => this.exchange()),
    )
  }

  private async run(): Promise<number | undefined> {
    const isWanted = () => this.hasNews || this.dependencies.readMarks.hasUnread
    if (!isWanted()) return undefined
    if (performance.now() < this.nextAt) return this.nextAt - performance.now()
    const hadNews = this.hasNews
    this.hasNews = false
    const isDone = await this.exchange()
    this.hasNews ||= !isDone
    this.nextAt = performance.now() + PAUSE_MS
    this.waitMs = hadNews || this.pcs.length > 0 ? WAITING_MS : Math.min(2 * this.waitMs, LONGEST_WAIT_MS)
    return isWanted() ? this.waitMs : undefined
  }

  private exchange(): Promise<boolean> {
    const { events, readMarks } = this.dependencies
    return this.attempt(async () => {
      const pcs = await this.station.otherPcs.read()
      if (JSON.stringify(pcs) !== JSON.stringify(this.pcs)) events.push({ type: 'readElsewhere', pcs })
      this.pcs = pcs
      const { linesRead } = readMarks
      await this.station.otherPcs.tell(linesRead)
      this.told = linesRead
    })
  }

  /** Tells whether it worked. A failure only leaves lines unread on another PC, so the user is not disturbed. */
  private async attempt(work: () => Promise<void>): Promise<boolean> {
    if (this.station.share.readProblem !== undefined) return false
    try {
      await work()
      return true
    } catch (error) {
      const problem = `Cannot exchange read marks with the user's other PCs: ${causeOf(error)}.`
      if (problem !== this.lastProblem) this.dependencies.diagnostics.write(problem)
      this.lastProblem = problem
      return false
    }
  }
}
