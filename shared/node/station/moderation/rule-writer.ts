import { messageOf } from '../../../common/model/errors'
import type { Act } from '../../../common/rules/acts'
import { relayedPerson } from '../../crypto/identity'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { RecordQueue } from '../send/record-queue'
import type { Transmitter } from '../send/transmitter'
import type { JoinedChannels } from './joined-channels'

interface RuleWriterDependencies {
  joined: JoinedChannels
  presence: OwnPresence
  queue: RecordQueue
  transmitter: Transmitter
}

/** Sends rule records. It does not check whether we may make them. */
export class RuleWriter {
  constructor(
    private readonly context: StationContext,
    private readonly dependencies: RuleWriterDependencies,
  ) {}

  /**
   * Resolves when writing the record to the share has been tried once.
   * @param relayFor For a door, the caller who makes the rule.
   */
  async write(channel: number, act: Act, relayFor?: string): Promise<void> {
    const { joined, presence, queue, transmitter } = this.dependencies
    const { me } = presence
    const handle = joined.get(channel)?.alias ?? me.handle
    const speaker = relayFor === undefined ? { ...me, handle } : relayedPerson(me, relayFor)
    await queue.add(channel, () => Promise.resolve({ said: act, speaker }))
    await transmitter.wake()
  }

  /** For rules that the station makes by itself. A failure becomes a notice. */
  writeOrWarn(channel: number, act: Act, relayFor?: string): Promise<void> {
    return this.write(channel, act, relayFor).catch((error: unknown) =>
      this.context.emit({ type: 'notice', text: messageOf(error) }),
    )
  }
}
