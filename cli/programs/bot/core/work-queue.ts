import pLimit from 'p-limit'
import { messageOf } from '../../../../shared/common/model/errors'

const MAX_WAITING = 1000

/** The bot's one queue. Its tasks run one after another, in the order in which they were added. */
export class WorkQueue {
  private readonly oneAtATime = pLimit(1)

  constructor(private readonly log: (text: string) => void) {}

  /** If the task fails, or the queue is full, that is logged after `label`. */
  add(task: () => unknown, label = 'The bot'): void {
    const report = (error: unknown) => this.log(`${label}: ${messageOf(error)}`)
    if (this.oneAtATime.pendingCount >= MAX_WAITING)
      report(`${MAX_WAITING} things are waiting already, so one more is dropped.`)
    else this.oneAtATime(task).catch(report)
  }

  /** Resolves when every task that has been added so far is done. */
  settle(): Promise<void> {
    return this.oneAtATime(() => undefined)
  }
}
