import type { Codec } from '../core/codec'
import type { StationContext } from '../core/context'
import type { Outbox } from './outbox'

/** Takes over the lines and attachments that stopped programs of this profile could not send. */
export class UnsentLeftovers {
  constructor(
    private readonly context: StationContext,
    private readonly dependencies: { codec: Codec; outbox: Outbox; uploadQueue: Outbox },
  ) {}

  /** The front end is told of the lines, so that it can show them as waiting. */
  async adopt(): Promise<void> {
    const { codec, outbox, uploadQueue } = this.dependencies
    const bodies = (await outbox.adopt()).flatMap((entry) => entry.bodies)
    if (bodies.length === 0) return
    await uploadQueue.adopt()
    const lines = await Promise.all(bodies.map((body) => codec.unsentLineOf(body)))
    this.context.emit({ type: 'queued', lines: lines.filter((line) => line !== undefined) })
  }
}
