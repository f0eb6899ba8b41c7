import { DEAD_SHARE_WAIT_MS } from '../../share/dead-share-wait'
import { readManifest } from '../../storage/manifest'
import { waitAtMost } from '../../util/waiting'
import type { StationContext } from './context'

/** The salt in the share's manifest, from which the keys of scrambled channels are derived. */
export class ShareSalt {
  /** Undefined until the share has been reached. */
  value?: string
  private firstTry?: Promise<unknown>

  constructor(private readonly context: Pick<StationContext, 'share' | 'health'>) {}

  /** Reads the manifest. Throws an `Unreachable` if the share cannot be read. */
  async read(): Promise<void> {
    try {
      this.value = (await readManifest(this.context.share)).salt
    } catch (error) {
      this.context.health.failRead(error)
    }
  }

  /** Says that `work` will read the manifest anyway, so that `firstReading` can wait for it and need not read it too. */
  expectFrom(work: Promise<void>): void {
    this.firstTry = waitAtMost(DEAD_SHARE_WAIT_MS, work)
  }

  /** Resolves when the salt is known, or when the share has had long enough to answer. */
  firstReading(): Promise<unknown> {
    return (this.firstTry ??= waitAtMost(
      DEAD_SHARE_WAIT_MS,
      this.read().catch(() => undefined),
    ))
  }
}
