import type { NetworkEvent } from '../../../common/network/network'
import { DisabledUsers } from './disabled-users'

type Listener = (event: NetworkEvent) => void

/** Carries a station's events to its front end, without those that concern disabled users. */
export class EventStream {
  readonly disabled = new DisabledUsers()
  private readonly listeners = new Set<Listener>()

  readonly emit = (event: NetworkEvent): void => {
    const shown = this.disabled.filter(event)
    if (shown) for (const listener of this.listeners) listener(shown)
  }

  readonly warn = (text: string): void => this.emit({ type: 'notice', text })

  subscribe(listener: Listener): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  close(): void {
    this.listeners.clear()
  }
}
