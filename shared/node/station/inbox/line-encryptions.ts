import { isDeepStrictEqual } from 'node:util'
import { AMENDABLE_DAYS } from '../../../common/model/amendments'
import { isGroup, isPair, type Channel } from '../../../common/model/channels'
import { Refusal } from '../../../common/model/errors'
import { describeGap, type Gap } from '../../../common/model/gaps'
import type { LineRef } from '../../../common/model/line'
import { readersOfRecord } from '../../../common/format/group-records'
import { channelSchema } from '../../../common/format/records'
import { dayOf } from '../../../common/format/share-paths'
import { DAY_MS } from '../../../common/text/dates'
import type { Scrambler } from '../../crypto/scrambler'
import { peekId, type SignedRecord } from '../../crypto/signed-records'
import { recordIn, scanDay } from '../../storage/message-files'
import { isLine, type Codec, type Decoded } from '../core/codec'
import type { StationContext } from '../core/context'
import { withAnnouncementsIf } from './announcement-filter'

const MAX_LINES = 50_000

/** For a line in a group, it is the fingerprints of those who can read it. */
export type LineEncryption = Scrambler | 'clear' | 'aside' | readonly string[]

/**
 * Remembers how each line that is recent, or asks for confirmation, was encrypted, unless it is in a pair. So a change
 * to it can go to the same readers even when the share is away, or the line's password has been forgotten since.
 */
export class LineEncryptions {
  /** Lines with the same readers share one list, which saves memory. */
  private readonly lastReaders = new Map<Channel, readonly string[]>()
  private readonly byId = new Map<string, LineEncryption>()

  constructor(
    private readonly context: StationContext,
    private readonly codec: Codec,
  ) {}

  /** Use this in place of the codec for every record that a front end may be given. */
  async decode(record: SignedRecord): Promise<Decoded> {
    const decoded = withAnnouncementsIf(
      !this.context.off.includes('Announcements'),
      await this.codec.decode(record),
    )
    const isRecent = this.context.clock.now() - record.time <= AMENDABLE_DAYS * DAY_MS
    if (!isLine(decoded) || isPair(decoded.channel) || !(isRecent || decoded.asksToConfirm)) return decoded
    const encryption = await this.encryptionOf(record)
    this.byId.delete(record.id)
    if (encryption) this.byId.set(record.id, encryption)
    for (const id of this.byId.keys()) {
      if (this.byId.size <= MAX_LINES) break
      this.byId.delete(id)
    }
    return decoded
  }

  recall({ id }: LineRef): LineEncryption | undefined {
    return this.byId.get(id)
  }

  /** Reads the line from the share. Rejects with a `Refusal` if it cannot be found or opened. */
  async read(channel: Channel, { id, time }: LineRef): Promise<LineEncryption> {
    const gaps: Gap[] = []
    const prefilter = { marks: [new Date(time).toISOString()] }
    const candidates = await scanDay(this.context, dayOf(time), [[channel, prefilter]], (gap) =>
      gaps.push(gap),
    )
    const record = candidates
      .flatMap(({ file, line }) => (peekId(line) === id && recordIn(file, line, this.context)) || [])
      .find((each) => each.id === id)
    if (!record && gaps[0]) throw new Refusal(describeGap(gaps[0]))
    if (!record) throw new Refusal('That line is no longer in the shared folder.', { code: 'no-line' })
    const encryption = await this.encryptionOf(record)
    if (!encryption)
      throw new Refusal('That line was scrambled with another password. Enter that one first.', {
        code: 'no-line',
      })
    return encryption
  }

  private async encryptionOf(record: SignedRecord): Promise<LineEncryption | undefined> {
    const channel = channelSchema.parse(record.fields.channel)
    if (isGroup(channel)) {
      const readers = readersOfRecord(record.fields)
      if (!isDeepStrictEqual(readers, this.lastReaders.get(channel))) this.lastReaders.set(channel, readers)
      return this.lastReaders.get(channel)
    }
    if (record.fields.kind === 'scrambled') return this.codec.scramblerThatOpens(record)
    return record.fields.kind === 'aside' ? 'aside' : 'clear'
  }
}
