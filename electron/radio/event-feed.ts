import type { DesktopEvent } from '../../shared/common/ipc/contract'
import type { UnsentLine } from '../../shared/common/model/line'

const FRAME_MS = 16

/** Carries events to the renderer, at most once a frame, and brings a renderer that has just loaded up to date. */
export class EventFeed {
  private send?: (events: DesktopEvent[]) => void
  private pending: DesktopEvent[] = []
  private isFlushDue = false
  private flushedAt = 0
  /** The latest event of each kind that describes a state, such as the roster. A renderer that loads is sent these. */
  private readonly latestStates = new Map<string, DesktopEvent>()
  private readonly unsent = new Map<string, UnsentLine>()
  /** The ids of the unsent lines that will never be sent. They are kept until the user discards them. */
  private readonly givenUp = new Set<string>()

  readonly push = (event: DesktopEvent): void => {
    this.remember(event)
    this.pending.push(event)
    // A typing flag is cleared just before the typed line arrives. Flushing at once would delay that line by a frame.
    if (event.type === 'typing') setTimeout(() => this.flushSoon(), FRAME_MS)
    else this.flushSoon()
  }

  readonly notice = (text: string): void => this.push({ type: 'notice', text })

  /** Sends later events through `send`, and returns the events that bring a newly loaded renderer up to date. */
  connect(send: (events: DesktopEvent[]) => void): DesktopEvent[] {
    this.send = send
    return [
      ...this.pending.splice(0),
      ...this.latestStates.values(),
      { type: 'queued', lines: [...this.unsent.values()] },
      { type: 'givenUp', ids: [...this.givenUp] },
    ]
  }

  discardUnsent(id: string): void {
    if (this.givenUp.delete(id)) this.unsent.delete(id)
  }

  /** Forgets the state of the old share, when the station is restarted. */
  forgetShare(): void {
    for (const key of this.latestStates.keys())
      if (key !== 'people' && key !== 'logfile') this.latestStates.delete(key)
    for (const id of this.unsent.keys()) if (!this.givenUp.has(id)) this.unsent.delete(id)
  }

  private remember(event: DesktopEvent): void {
    if (['connection', 'roster', 'typing', 'named', 'groups', 'people', 'logfile'].includes(event.type))
      this.latestStates.set(event.type, event)
    if (event.type === 'access' || event.type === 'status' || event.type === 'gaps')
      this.latestStates.set(`${event.type} ${event.channel ?? ''}`, event)
    if (event.type === 'queued') for (const line of event.lines) this.unsent.set(line.id, line)
    if (event.type === 'sent') for (const id of event.ids) this.unsent.delete(id)
    if (event.type === 'givenUp') for (const id of event.ids) if (this.unsent.has(id)) this.givenUp.add(id)
  }

  private flushSoon(): void {
    if (this.isFlushDue || !this.send || this.pending.length === 0) return
    this.isFlushDue = true
    const wait = this.flushedAt + FRAME_MS - performance.now()
    if (wait > 0) setTimeout(() => this.flush(), wait)
    else setImmediate(() => this.flush())
  }

  private flush(): void {
    this.isFlushDue = false
    this.flushedAt = performance.now()
    this.send?.(this.pending.splice(0))
  }
}
