import { readManifest } from '../../storage/manifest'
import type { Codec } from '../core/codec'
import type { StationContext } from '../core/context'
import type { ShareSalt } from '../core/share-salt'
import type { WriteProgress } from '../core/write-progress'
import type { Outbox } from './outbox'
import { requeueUnreadableLines } from './unreadable-lines'

interface UnsentLeftoversDependencies {
  codec: Codec
  outbox: Outbox
  progress: WriteProgress
  salt: ShareSalt
  uploadQueue: Outbox
}

/** Takes over the lines and attachments that stopped programs of this profile could not send. */
export class UnsentLeftovers {
  /** The share's salt when the entries for other paths were last compared with it. */
  private comparedWith?: string
  private hasRequeued = false

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: UnsentLeftoversDependencies,
  ) {}

  /** Whether something waits for another path, which may turn out to be where this share used to be. */
  get hasUndecided(): boolean {
    const { outbox, uploadQueue } = this.dependencies
    return outbox.undecided + uploadQueue.undecided > 0
  }

  /** The front end is told of the lines, so that it can show them as waiting. */
  async adopt(): Promise<void> {
    const { codec, outbox, uploadQueue } = this.dependencies
    const bodies = (await outbox.adopt()).flatMap((entry) => entry.bodies)
    if (bodies.length === 0) return
    await uploadQueue.adopt()
    const lines = await Promise.all(bodies.map((body) => codec.unsentLineOf(body)))
    this.context.emit({ type: 'queued', lines: lines.filter((line) => line !== undefined) })
  }

  /** Call when the share has been reached. */
  async requeueUnreadable(): Promise<void> {
    const { outbox, progress } = this.dependencies
    if (!this.hasRequeued) await requeueUnreadableLines(this.context, outbox, progress)
    this.hasRequeued = true
  }

  /** Takes over what waits for a path at which this share used to be. It writes nothing to the share. */
  async adoptMoved(): Promise<void> {
    const { outbox, salt, uploadQueue } = this.dependencies
    const { hasUndecided } = this
    if (!hasUndecided && salt.value === this.comparedWith) return
    const current = hasUndecided ? (await readManifest(this.context.share)).salt : salt.value
    this.comparedWith = salt.value
    const [hasLines, hasFiles] = [outbox.recognize(current), uploadQueue.recognize(current)]
    if (hasLines) await this.adopt()
    if (hasFiles) await uploadQueue.adopt()
  }
}
