import type { ChildProcess } from 'node:child_process'
import { shareError, wholeShareError, type HelperMessage, type ShareOperation } from './share'

/** Answers to other calls show that a link is only slow, but they do not excuse one call for longer than this. */
const MAX_DEADLINES = 8

/** What the helper processes of one share have learned about the link to it. */
export interface LinkState {
  /** When a call was last answered, by the monotonic clock. */
  answeredAt: number
  /** Whether calls take long enough that making many at once is worth a second process. */
  isSlow: boolean
}

interface PendingCall {
  resolve: (value: unknown) => void
  reject: (error: Error) => void
  timer?: NodeJS.Timeout
}

/** Owns a helper process: starts it when needed, and kills it when the share has stopped answering. */
export class HelperProcess {
  private child?: ChildProcess
  private readonly calls = new Map<number, PendingCall>()
  private nextId = 0
  private closed = false

  constructor(
    private readonly start: () => ChildProcess,
    private readonly link: LinkState,
    private readonly onChange: (name: string) => void,
  ) {}

  /** @param deadlineMs For how long the share may be silent while this call waits. */
  call(operation: ShareOperation, args: unknown[], deadlineMs: number): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw shareError('ECANCELED', 'the station has closed')
      const child = (this.child ??= this.listenTo(this.start()))
      const [id, askedAt] = [this.nextId++, performance.now()]
      const call: PendingCall = { resolve, reject }
      const checkDeadline = () => {
        const dueAt = Math.min(this.link.answeredAt + deadlineMs, askedAt + MAX_DEADLINES * deadlineMs)
        if (dueAt > performance.now()) call.timer = setTimeout(checkDeadline, dueAt - performance.now())
        else this.stop(shareError('ETIMEDOUT', 'it does not answer'))
      }
      call.timer = setTimeout(checkDeadline, deadlineMs)
      this.calls.set(id, call)
      child.send({ id, operation, args })
    })
  }

  /** Ends the process, and fails its calls. The next call starts another. */
  stop(reason = shareError('ECANCELED', 'the station has closed')): void {
    const { child } = this
    this.child = undefined
    // A process that is stuck in the kernel may survive even SIGKILL, so nothing waits for it to end.
    child?.kill('SIGKILL')
    child?.unref()
    child?.channel?.unref()
    for (const { reject, timer } of this.calls.values()) {
      clearTimeout(timer)
      reject(reason)
    }
    this.calls.clear()
  }

  close(): void {
    this.closed = true
    this.stop()
  }

  private listenTo(child: ChildProcess): ChildProcess {
    const lost = () => {
      if (child === this.child) this.stop(shareError('EPIPE', 'the helper process stopped'))
    }
    return child
      .on('error', lost)
      .on('exit', lost)
      .on('message', (message: HelperMessage) => this.receive(message))
  }

  private receive(message: HelperMessage): void {
    if (message.type === 'change') {
      this.onChange(message.name)
      return
    }
    this.link.answeredAt = performance.now()
    this.link.isSlow = message.isSlow
    const call = this.calls.get(message.id)
    this.calls.delete(message.id)
    clearTimeout(call?.timer)
    if (message.type === 'result') call?.resolve(message.value)
    else call?.reject((message.isWholeShare ? wholeShareError : shareError)(message.code, message.message))
  }
}
