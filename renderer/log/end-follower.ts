const SLACK_PX = 4

/** For this long after its rows have changed size, the list may move itself to make up for that. */
const SETTLING_FRAMES = 4

/** Keeps a scrolling box at its end while its content grows, until the user scrolls away. */
export class EndFollower {
  isAtEnd = true
  private last = { top: 0, height: 0, view: 0 }
  private framesToSettle = 0
  private isHeld = false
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
    // In a flood the list never settles, and only the wheel, the pointer and the keys show what the user meant.
    box.addEventListener('wheel', ({ deltaY }) => this.letGoIf(deltaY < 0), options)
    for (const type of ['mousedown', 'touchstart'])
      box.addEventListener(type, () => (this.isHeld = true), options)
    for (const type of ['mouseup', 'touchend', 'blur'])
      window.addEventListener(type, () => (this.isHeld = false), options)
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

  private get hasResized(): boolean {
    return this.box.scrollHeight !== this.last.height || this.box.clientHeight !== this.last.view
  }

  private letGoIf(isUpward: boolean): void {
    if (isUpward && this.box.scrollTop > 0) this.isAtEnd = false
  }

  private scrolled(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.box
    const isByUser = this.isHeld || (!this.hasResized && this.framesToSettle === 0)
    if (scrollHeight - clientHeight - scrollTop <= SLACK_PX)
      this.isAtEnd ||= scrollTop >= this.last.top || scrollTop === 0
    else if (scrollTop < this.last.top && isByUser) this.isAtEnd = false
    this.settle()
  }

  private settle(): void {
    const { box } = this
    if (this.hasResized) {
      if (this.framesToSettle === 0) this.countFrames()
      this.framesToSettle = SETTLING_FRAMES
    }
    if (this.isAtEnd) box.scrollTop = box.scrollHeight
    this.last = { top: box.scrollTop, height: box.scrollHeight, view: box.clientHeight }
    this.onMove()
  }

  private countFrames(): void {
    requestAnimationFrame(() => {
      if (--this.framesToSettle > 0) this.countFrames()
    })
  }
}
