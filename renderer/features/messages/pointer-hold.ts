/** A pointer that has been still for longer is parked, and no longer aims at anything. */
const REST_ON_ROW_MS = 1000
const REST_ON_BUTTON_MS = 10_000

/** What a click has done, such as a new reaction, gets this long to come into view. */
const AFTER_CLICK_MS = 1000

/** Says when a log must hold still, because the user is aiming at a line's buttons. */
export class PointerHold {
  private timer?: ReturnType<typeof setTimeout>
  private clickedAt = -Infinity

  constructor(
    private readonly box: HTMLElement,
    signal: AbortSignal,
    private readonly onRelease: () => void,
  ) {
    const options = { passive: true, capture: true, signal }
    const release = () => this.release()
    box.addEventListener('mousemove', (event) => this.moved(event), options)
    box.addEventListener('mouseleave', release, { signal })
    box.addEventListener('wheel', release, options)
    box.addEventListener('click', (event) => this.clicked(event), options)
    window.addEventListener('keydown', release, options)
    signal.addEventListener('abort', () => clearTimeout(this.timer))
  }

  get isHolding(): boolean {
    return this.timer !== undefined
  }

  release(): void {
    if (!this.isHolding) return
    clearTimeout(this.timer)
    this.timer = undefined
    this.spacer?.style.removeProperty('min-height')
    this.onRelease()
  }

  /** The space above a short conversation. New lines would shrink it, and so push the old ones up. */
  private get spacer(): HTMLElement | null {
    return this.box.querySelector('.log-space')
  }

  private moved({ target, timeStamp }: MouseEvent): void {
    if (!(target instanceof Element) || !target.closest('.speech')) {
      this.release()
      return
    }
    if (timeStamp - this.clickedAt < AFTER_CLICK_MS) return
    const { spacer } = this
    if (spacer && !this.isHolding) spacer.style.minHeight = `${spacer.getBoundingClientRect().height}px`
    clearTimeout(this.timer)
    const isOnButton = target.closest('.line-tools, .reactions button') !== null
    this.timer = setTimeout(() => this.release(), isOnButton ? REST_ON_BUTTON_MS : REST_ON_ROW_MS)
  }

  private clicked({ target, timeStamp }: MouseEvent): void {
    if (!(target instanceof Element) || !target.closest('button')) return
    this.clickedAt = timeStamp
    this.release()
  }
}
