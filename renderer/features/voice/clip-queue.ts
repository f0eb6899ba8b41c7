import type { Clip } from './player'

/** How long a clip whose file has not come holds up those behind it. */
const ORDER_WAIT_MS = 5000

/** A flood is not worth hearing out, and each waiting clip is in memory. */
const MAX_WAITING = 20

interface Entry {
  clip: Clip
  isFetched: boolean
  /** Set while the clips behind this one wait for its file. */
  timer?: ReturnType<typeof setTimeout>
}

interface ClipQueueDependencies {
  /** Called whenever `take` may have a clip that it did not have before. */
  onChange: () => void
  onFailure: (clip: Clip, error: unknown) => void
}

/** The clips that wait for their turn. Each is fetched as soon as it is added, so that there is no gap between them. */
export class ClipQueue {
  private entries: Entry[] = []

  constructor(private readonly dependencies: ClipQueueDependencies) {}

  add(clip: Clip): void {
    if (this.entries.length >= MAX_WAITING) return
    const { onChange, onFailure } = this.dependencies
    const stopHoldingUp = () => {
      clearTimeout(entry.timer)
      entry.timer = undefined
      onChange()
    }
    const entry: Entry = { clip, isFetched: false, timer: setTimeout(stopHoldingUp, ORDER_WAIT_MS) }
    this.entries.push(entry)
    void clip
      .load()
      .then(
        () => (entry.isFetched = true),
        (error: unknown) => {
          this.remove(entry)
          onFailure(clip, error)
        },
      )
      .then(stopHoldingUp)
  }

  /** Gives the clip whose turn it is, if its file has come. */
  take(): Clip | undefined {
    const next = this.entries.find(({ isFetched, timer }) => isFetched || timer !== undefined)
    if (!next?.isFetched) return undefined
    this.remove(next)
    return next.clip
  }

  drop(isUnwanted: (clip: Clip) => boolean): void {
    this.entries = this.entries.filter(({ clip }) => !isUnwanted(clip))
  }

  private remove(entry: Entry): void {
    this.entries = this.entries.filter((other) => other !== entry)
  }
}
