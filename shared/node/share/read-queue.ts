import type { HelperProcess, LinkState } from './helper-process'
import { isCutOff } from './share'

/** Reads beyond this number wait here and not in the helper, so that writes do not queue behind them. */
export const READS_AT_ONCE = 6

/**
 * On a slow link, the reads beyond those go to a second helper, which has a thread for each. It runs only while it is
 * needed, because libuv on Windows commits 8 MB for each thread (libuv pull request 5279).
 */
export const OVERFLOW_READS_AT_ONCE = 96
const OVERFLOW_IDLE_MS = 10_000

interface WaitingRead {
  start: (helper: HelperProcess) => Promise<unknown>
  resolve: (value: unknown) => void
  reject: (error: unknown) => void
}

/** Gives each read to a helper process that has a thread free for it. */
export class ReadQueue {
  private readonly waiting: WaitingRead[] = []
  private readonly running = { main: 0, overflow: 0 }
  private idleTimer?: NodeJS.Timeout

  constructor(
    private readonly helpers: Record<'main' | 'overflow', HelperProcess>,
    private readonly link: LinkState,
  ) {}

  add(start: WaitingRead['start']): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ start, resolve, reject })
      this.startWaiting()
    })
  }

  private freeHelper(): 'main' | 'overflow' | undefined {
    if (this.running.main < READS_AT_ONCE) return 'main'
    return this.link.isSlow && this.running.overflow < OVERFLOW_READS_AT_ONCE ? 'overflow' : undefined
  }

  private startWaiting(): void {
    for (let name = this.freeHelper(); name; name = this.freeHelper()) {
      const read = this.waiting.shift()
      if (!read) return
      void this.run(read, name)
    }
  }

  private async run({ start, resolve, reject }: WaitingRead, name: 'main' | 'overflow'): Promise<void> {
    this.running[name]++
    if (name === 'overflow') clearTimeout(this.idleTimer)
    try {
      resolve(await start(this.helpers[name]))
    } catch (error) {
      reject(error)
      // Otherwise each few of them would wait for a deadline of their own.
      if (isCutOff(error)) for (const other of this.waiting.splice(0)) other.reject(error)
    }
    if (--this.running[name] === 0 && name === 'overflow')
      this.idleTimer = setTimeout(() => this.helpers.overflow.stop(), OVERFLOW_IDLE_MS).unref()
    this.startWaiting()
  }
}
