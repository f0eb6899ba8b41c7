import type { DesktopEvent } from '../../shared/common/ipc/contract'
import type { UnsentLine } from '../../shared/common/model/line'

const FRAME_MS = 16

/** Carries events to the page, at most one batch a frame, and brings a page that has just loaded up to date. */
export class EventFeed {
  private send?: (events: DesktopEvent[]) => void
  private batch: DesktopEvent[] = []
  private isFlushDue = false
  private flushedAt = 0
  /** Events that describe a state, of which only the latest counts. */
  private readonly states = new Map<string, DesktopEvent>()
  private readonly unsent = new Map<string, UnsentLine>()

  readonly push = (event: DesktopEvent): void => {
    this.remember(event)
    this.batch.push(event)
    // The sign comes down just before its line arrives, and must not use up that line's frame.
    if (event.type === 'typing') setTimeout(() => this.flushSoon(), FRAME_MS)
    else this.flushSoon()
  }

  readonly notice = (text: string): void => this.push({ type: 'notice', text })

  /** Gives what the page has missed. */
  connect(send: (events: DesktopEvent[]) => void): DesktopEvent[] {
    this.send = send
    return [
      ...this.batch.splice(0),
      ...this.states.values(),
      { type: 'queued', lines: [...this.unsent.values()] },
    ]
  }

  /** Another share has been chosen. */
  forgetShare(): void {
    for (const key of this.states.keys()) if (key !== 'people' && key !== 'logfile') this.states.delete(key)
    this.unsent.clear()
  }

  private remember(event: DesktopEvent): void {
    if (['connection', 'roster', 'typing', 'people', 'logfile'].includes(event.type))
      this.states.set(event.type, event)
    if (event.type === 'access' || event.type === 'status')
      this.states.set(`${event.type} ${event.channel}`, event)
    if (event.type === 'queued') for (const line of event.lines) this.unsent.set(line.id, line)
    if (event.type === 'sent') for (const id of event.ids) this.unsent.delete(id)
  }

  private flushSoon(): void {
    if (this.isFlushDue || !this.send || this.batch.length === 0) return
    this.isFlushDue = true
    const wait = this.flushedAt + FRAME_MS - performance.now()
    if (wait > 0) setTimeout(() => this.flush(), wait)
    else setImmediate(() => this.flush())
  }

  private flush(): void {
    this.isFlushDue = false
    this.flushedAt = performance.now()
    this.send?.(this.batch.splice(0))
  }
}
