import { GRACE_MS } from '../../share/grace'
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
      this.context.health.giveUp(error)
    }
  }

  /** Says that `work` will read the manifest anyway, so that `tried` can wait for it and need not read it too. */
  expectFrom(work: Promise<void>): void {
    this.firstTry = waitAtMost(GRACE_MS, work)
  }

  /** Resolves when the salt is known, or when the share has had long enough to answer. */
  tried(): Promise<unknown> {
    return (this.firstTry ??= waitAtMost(
      GRACE_MS,
      this.read().catch(() => undefined),
    ))
  }
}
