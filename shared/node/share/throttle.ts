// Bulk work on the share, such as a transfer or the reading of years of history, is cut to what the link can carry.
// Then no call misses its deadline, and a line never waits behind more than a moment's worth of bytes.
import { isCutOff } from './share'

const FIRST_WINDOW_BYTES = 24 * 1024
const MIN_WINDOW_BYTES = 4 * 1024
const MAX_WINDOW_BYTES = 8 * 1024 * 1024
const MAX_GROWTH = 4
const MAX_PIECE_BYTES = 512 * 1024

/** About what a request and its answer weigh when they carry no file's contents. */
const CALL_BYTES = 256

/** Fewer than the helper processes take, so that polls always find a free thread. */
const MAX_JOBS = 90

/** How much longer than on an empty link a job may take. */
const QUEUE_MS = 400

/** After this long without work, the PC may be on another network. */
const MEMORY_MS = 30_000

interface Job {
  /** Jobs of one kind make the same calls, and so take equally long on an empty link. */
  kind: 'call' | 'piece'
  bytes: number
  start: (bytes: number) => Promise<void>
  fail: (error: unknown) => void
}

/** One direction of the link. It lets no more bytes be under way than its window, which it learns from their times. */
class Lane {
  private readonly waiting: Job[] = []
  private readonly fastestMs = new Map<Job['kind'], number>()
  private windowBytes = FIRST_WINDOW_BYTES
  private runningBytes = 0
  private runningJobs = 0
  private usedAt = 0

  constructor(private readonly isPaused: () => boolean) {}

  get hasWaiting(): boolean {
    return this.waiting.length > 0
  }

  /** Makes a call that carries little, such as a listing. */
  call<T>(work: () => Promise<T>): Promise<T> {
    return this.add('call', CALL_BYTES, work)
  }

  /** Moves the next piece of something. `work` is told how many of the `wanted` bytes that piece may have. */
  piece<T>(wanted: number, work: (bytes: number) => Promise<T>): Promise<T> {
    return this.add('piece', Math.min(wanted, MAX_PIECE_BYTES), work)
  }

  startWaiting(): void {
    if (this.runningJobs === 0 && performance.now() - this.usedAt > MEMORY_MS) this.forgetLink()
    for (let job = this.waiting[0]; job && !this.isPaused(); job = this.waiting[0]) {
      const bytes = Math.min(job.bytes, this.windowBytes)
      if (this.runningBytes + bytes > this.windowBytes || this.runningJobs >= MAX_JOBS) return
      this.waiting.shift()
      void this.run(job, bytes)
    }
  }

  private add<T>(kind: Job['kind'], bytes: number, work: (bytes: number) => Promise<T>): Promise<T> {
    return new Promise((resolve, fail) => {
      this.waiting.push({ kind, bytes, start: (granted) => work(granted).then(resolve), fail })
      this.startWaiting()
    })
  }

  private async run(job: Job, bytes: number): Promise<void> {
    const [load, startedAt] = [(this.runningBytes += bytes), performance.now()]
    this.runningJobs++
    try {
      await job.start(bytes)
      this.learn(job.kind, load, performance.now() - startedAt)
    } catch (error) {
      job.fail(error)
      if (isCutOff(error)) {
        this.forgetLink()
        for (const other of this.waiting.splice(0)) other.fail(error)
      }
    }
    this.runningBytes -= bytes
    this.runningJobs--
    this.usedAt = performance.now()
    this.startWaiting()
  }

  /** @param load The bytes that were under way when the job started, its own included. */
  private learn(kind: Job['kind'], load: number, tookMs: number): void {
    const fastestMs = Math.min(tookMs, this.fastestMs.get(kind) ?? Infinity)
    this.fastestMs.set(kind, fastestMs)
    const fitting = Math.floor(load * Math.min(MAX_GROWTH, (fastestMs + QUEUE_MS) / tookMs))
    const bytes = fitting < load ? Math.min(this.windowBytes, fitting) : Math.max(this.windowBytes, fitting)
    this.windowBytes = Math.max(MIN_WINDOW_BYTES, Math.min(bytes, MAX_WINDOW_BYTES))
  }

  private forgetLink(): void {
    this.windowBytes = FIRST_WINDOW_BYTES
    this.fastestMs.clear()
  }
}

/** Paces one station's bulk work. The two directions of a link often differ in speed. */
export class Throttle {
  private pauses = 0
  readonly down = new Lane(() => this.pauses > 0)
  readonly up = new Lane(() => this.pauses > 0)

  /** Starts no bulk work during `work`, each of whose calls would otherwise wait behind a piece of its own. */
  async giveWayTo<T>(work: () => Promise<T>): Promise<T> {
    this.pauses++
    try {
      return await work()
    } finally {
      this.pauses--
      // The caller's next step may be urgent too.
      if (this.down.hasWaiting || this.up.hasWaiting)
        setImmediate(() => [this.down, this.up].forEach((lane) => lane.startWaiting()))
    }
  }
}
