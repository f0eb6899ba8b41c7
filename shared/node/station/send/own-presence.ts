import { isDeepStrictEqual } from 'node:util'
import type { Channel } from '../../../common/model/channels'
import type { Appearance } from './presence-writer'
import type { Timing } from '../core/timing'

/** How a station wants to appear, and when a change of that is worth a write. */
export class OwnPresence {
  now: Appearance
  private cardTimer?: NodeJS.Timeout
  private typingTimer?: NodeJS.Timeout

  constructor(
    handle: string,
    private readonly timing: Timing,
    private readonly publish: (what: 'card' | 'marker') => void,
  ) {
    this.now = { handle, channels: [], aliases: undefined, onAir: false }
  }

  /** For a change that goes out with a write that is due anyway. */
  set(change: Partial<Appearance>): void {
    this.now = { ...this.now, ...change }
  }

  changeCard(change: Partial<Omit<Appearance, 'onAir' | 'typing'>>): void {
    const before = this.now
    this.set(change)
    if (!before.onAir || isDeepStrictEqual(before, this.now)) return
    clearTimeout(this.cardTimer)
    this.cardTimer = setTimeout(() => this.publish('card'), this.timing.cardDelay)
  }

  setTyping(typing: Channel | undefined): void {
    clearTimeout(this.typingTimer)
    if (typing !== undefined)
      this.typingTimer = setTimeout(() => this.setTyping(undefined), this.timing.typing)
    if (typing === this.now.typing) return
    this.set({ typing })
    this.publish('marker')
  }

  stop(): void {
    clearTimeout(this.cardTimer)
    clearTimeout(this.typingTimer)
  }
}
