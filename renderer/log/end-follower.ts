const SLACK_PX = 4

/** Keeps a scrolling box at its end while its content grows, until the user scrolls away. */
export class EndFollower {
  isAtEnd = true
  private last = { top: 0, height: 0, view: 0 }
  private readonly resizes = new ResizeObserver(() => this.settle())
  private readonly listening = new AbortController()

  /** @param onMove Called whenever the position or the sizes may have changed. */
  constructor(
    private readonly box: HTMLElement,
    private readonly onMove: () => void,
  ) {
    for (const element of [box, ...Array.from(box.children)]) this.resizes.observe(element)
    const options = { passive: true, signal: this.listening.signal }
    box.addEventListener('scroll', () => this.scrolled(), options)
    // In a flood the sizes change on every frame, and the position alone cannot show what the user meant.
    box.addEventListener('wheel', ({ deltaY }) => this.letGoIf(deltaY < 0), options)
  }

  scrollBy(pixels: number): void {
    this.letGoIf(pixels < 0)
    this.box.scrollTop += pixels
    this.scrolled()
  }

  dispose(): void {
    this.resizes.disconnect()
    this.listening.abort()
  }

  private letGoIf(isUpward: boolean): void {
    if (isUpward && this.box.scrollTop > 0) this.isAtEnd = false
  }

  private scrolled(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.box
    const { top, height, view } = this.last
    if (scrollHeight - clientHeight - scrollTop <= SLACK_PX)
      this.isAtEnd ||= scrollTop >= top || scrollTop === 0
    else if (scrollTop < top && scrollHeight >= height && clientHeight === view) this.isAtEnd = false
    this.settle()
  }

  private settle(): void {
    const { box } = this
    if (this.isAtEnd) box.scrollTop = box.scrollHeight
    this.last = { top: box.scrollTop, height: box.scrollHeight, view: box.clientHeight }
    this.onMove()
  }
}
