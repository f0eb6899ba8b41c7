/** Runs a task again and again, never twice at once. The task has to handle its own failures. */
export class Loop {
  private timer?: NodeJS.Timeout
  private running: Promise<void> = Promise.resolve()
  private queued?: Promise<void>
  private stopped = false

  /** @param task Gives the milliseconds until its next run, or undefined to rest until woken. */
  constructor(private readonly task: () => Promise<number | undefined>) {}

  /** Runs the task as soon as possible. Resolves when a run that began after this call has ended. */
  wake(): Promise<void> {
    this.queued ??= this.running = this.running.then(() => this.run())
    return this.queued
  }

  /** Resolves when the runs that have begun or been asked for are over. */
  get settled(): Promise<void> {
    return this.running
  }

  stop(): void {
    this.stopped = true
    clearTimeout(this.timer)
  }

  private async run(): Promise<void> {
    this.queued = undefined
    clearTimeout(this.timer)
    const delay = this.stopped ? undefined : await this.task()
    if (delay !== undefined && !this.stopped) this.timer = setTimeout(() => void this.wake(), delay)
  }
}
