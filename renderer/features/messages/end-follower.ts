import { PointerHold } from './pointer-hold'

const SLACK_PX = 4

/** For this many frames after its rows have changed size, the list may scroll by itself to make up for the change. */
const SETTLING_FRAMES = 4

const MAX_WAITS = 20

const nextFrame = (): Promise<unknown> => new Promise(requestAnimationFrame)

/** Keeps a scrolling box at its end while its content grows, until the user scrolls away. It waits while they aim at a row. */
export class EndFollower {
  isAtEnd = true
  private last = { top: 0, height: 0, view: 0 }
  private framesToSettle = 0
  private turn = 0
  private isPointerDown = false
  private readonly resizes = new ResizeObserver(() => this.settle())
  private readonly listening = new AbortController()
  private readonly hold: PointerHold

  /**
   * @param onMove Called whenever the position or the sizes may have changed.
   * @param onUserInput Called when the user scrolls the box by any means, or clicks or types in it.
   */
  constructor(
    private readonly box: HTMLElement,
    private readonly onMove: () => void,
    private readonly onUserInput: () => void,
  ) {
    for (const element of [box, ...Array.from(box.children)]) this.resizes.observe(element)
    this.hold = new PointerHold(box, this.listening.signal, () => this.settle())
    const options = { passive: true, signal: this.listening.signal }
    box.addEventListener('scroll', () => this.scrolled(), options)
    // The list also scrolls by itself, so a scroll event does not prove that the user scrolled. Input events do.
    for (const type of ['wheel', 'mousedown', 'touchstart', 'keydown'])
      box.addEventListener(type, onUserInput, options)
    box.addEventListener('wheel', ({ deltaY }) => this.stopFollowingIf(deltaY < 0), options)
    box.addEventListener('keydown', ({ key }) => this.stopFollowingIf(key === 'Home'), options)
    // On Windows the middle button starts a scroll that goes on after it is released.
    box.addEventListener('mousedown', ({ button }) => this.stopFollowingIf(button === 1), options)
    for (const type of ['mousedown', 'touchstart'])
      box.addEventListener(type, () => (this.isPointerDown = true), options)
    for (const type of ['mouseup', 'touchend', 'blur'])
      window.addEventListener(type, () => (this.isPointerDown = false), options)
  }

  scrollBy(pixels: number): void {
    this.onUserInput()
    this.turn++
    this.hold.release()
    this.stopFollowingIf(pixels < 0)
    this.box.scrollTop += pixels
    this.scrolled()
  }

  /**
   * Stops following the end and calls `scrollThere`, unless the row that matches `selector` is already in view. It
   * resolves when the list has had time to get there. A scroll by the user, or a later call, cancels it.
   */
  async reveal(selector: string, scrollThere: () => void): Promise<void> {
    const turn = ++this.turn
    // A list that has only just got its rows does not know yet which of them are in view.
    for (let waits = 0; !this.isSettled && waits < MAX_WAITS; waits++) await nextFrame()
    if (turn !== this.turn || this.isInView(selector)) return
    this.isAtEnd = false
    scrollThere()
    for (let waits = 0; !this.isInView(selector) && waits < MAX_WAITS; waits++) await nextFrame()
  }

  dispose(): void {
    this.resizes.disconnect()
    this.listening.abort()
  }

  private get hasResized(): boolean {
    return this.box.scrollHeight !== this.last.height || this.box.clientHeight !== this.last.view
  }

  /** A new size can be measured before the observer reports it, and only that report starts the count of frames. */
  private get isSettled(): boolean {
    return !this.hasResized && this.framesToSettle === 0
  }

  /** A row that is taller than the box is in view when it starts near the top. */
  private isInView(selector: string): boolean {
    const [row, view] = [
      this.box.querySelector(selector)?.getBoundingClientRect(),
      this.box.getBoundingClientRect(),
    ]
    return !!row && row.top >= view.top && (row.bottom <= view.bottom || row.top < view.top + view.height / 4)
  }

  private stopFollowingIf(isUpward: boolean): void {
    if (isUpward && this.box.scrollTop > 0) this.isAtEnd = false
  }

  private scrolled(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.box
    // A settled list still makes small corrections. Only a long jump, as a screen reader makes, counts as the user
    // scrolling.
    const isLeap = this.isSettled && this.last.top - scrollTop > clientHeight / 2
    if (scrollHeight - clientHeight - scrollTop <= SLACK_PX)
      this.isAtEnd ||= scrollTop >= this.last.top || scrollTop === 0
    else if (this.isAtEnd && scrollTop < this.last.top && (this.isPointerDown || isLeap)) {
      this.isAtEnd = false
      this.onUserInput()
    }
    this.settle()
  }

  private settle(): void {
    const { box } = this
    if (this.hasResized) {
      if (this.framesToSettle === 0) this.countFrames()
      this.framesToSettle = SETTLING_FRAMES
    }
    if (this.isAtEnd && !this.hold.isHolding) box.scrollTop = box.scrollHeight
    this.last = { top: box.scrollTop, height: box.scrollHeight, view: box.clientHeight }
    this.onMove()
  }

  private countFrames(): void {
    requestAnimationFrame(() => {
      if (--this.framesToSettle > 0) this.countFrames()
    })
  }
}
