import pLimit from 'p-limit'
import { isPinOrUnpin } from '../../../common/announcements/pinned-lines'
import type { Channel } from '../../../common/model/channels'
import { Refusal } from '../../../common/model/errors'
import { contentSchema } from '../../../common/format/records'
import type { LineChange, Speech } from '../../../common/model/line'
import type { Person } from '../../../common/model/person'
import type { Act } from '../../../common/rules/acts'
import { MAX_BODY_BYTES, recordIdOf } from '../../crypto/signed-records'
import { Scrambler } from '../../crypto/scrambler'
import type { Codec, Secrecy } from '../core/codec'
import type { WriteProgress } from '../core/write-progress'
import type { ShareSalt } from '../core/share-salt'
import type { Inbox } from '../inbox/inbox'
import type { Outbox } from './outbox'
import { isVisibleChange } from './send-checks'

/** Everything that goes into a record, once it is known who says it and who may read it. */
export interface RecordDraft<Said> {
  said: Said
  speaker: Person
  /** The speaker's handle is a name for this channel only. */
  isAlias?: boolean
  secrecy?: Secrecy
  /** Its readers and its name were chosen with the channel's rules known. */
  isRouted?: boolean
}

interface RecordQueueDependencies {
  codec: Codec
  inbox: Inbox
  outbox: Outbox
  progress: WriteProgress
  salt: ShareSalt
}

/** Encodes lines, amendments and rules, and puts them in the outbox in the order in which they were given. */
export class RecordQueue {
  private readonly inTurn = pLimit(1)

  constructor(private readonly dependencies: RecordQueueDependencies) {}

  /** Resolves when everything given so far is stored or refused. */
  settle(): Promise<unknown> {
    return this.inTurn(() => this.dependencies.outbox.settled)
  }

  /**
   * Resolves when the record is safe on the local disk.
   * @param prepare Runs when the record's turn has come, so that a slow check cannot let a later record overtake it.
   */
  async add<Said extends Speech | LineChange | Act>(
    channel: Channel,
    prepare: () => Promise<RecordDraft<Said>>,
  ): Promise<RecordDraft<Said> & { id: string }> {
    const { inbox, outbox, progress, salt } = this.dependencies
    const [seen, givenAt] = [inbox.lastSeen(channel), Date.now()]
    const { stored, ...record } = await this.inTurn(async () => {
      const draft = await prepare()
      const { secrecy, isRouted = false } = draft
      const said: Speech | LineChange | Act = draft.said
      if (secrecy instanceof Scrambler) await salt.firstReading()
      // Only lines are ordered by `after`. Amendments and rules go by their stamps.
      const isLine = !('target' in said || 'act' in said)
      const after = isLine ? [...new Set(seen.concat(progress.value.last[channel] ?? []))] : []
      const body = await this.encode(channel, after, draft)
      const id = recordIdOf(body)
      if (isLine) progress.update({ last: { ...progress.value.last, [channel]: id } })
      const lasts =
        'act' in said ? said.act === 'clear' : 'target' in said ? isPinOrUnpin(said) : said.kind === 'topic'
      const asksToConfirm = 'asksToConfirm' in said && said.asksToConfirm ? true : undefined
      const isHidden = secrecy instanceof Scrambler && 'target' in said && isVisibleChange(said.kind)
      const amends = isHidden ? { kind: said.kind, time: said.target.time } : undefined
      return {
        ...draft,
        id,
        stored: outbox.add(channel, body, lasts, { isRouted, givenAt, amends, asksToConfirm }),
      }
    })
    await stored
    return record
  }

  /** Gives a record's body without queueing it. */
  async encode(
    channel: Channel,
    after: string[],
    { said, speaker, isAlias, secrecy }: RecordDraft<Speech | LineChange | Act>,
  ): Promise<string> {
    // Once it is encrypted, it may be beyond checking.
    if (!('act' in said) && !contentSchema.safeParse({ ...said, kind: said.kind ?? 'say' }).success)
      throw new Refusal("That was not sent, because nobody's CB Radio could have read it.")
    const { handle, via } = speaker
    const heading = { handle, channel, after, alias: isAlias || undefined, via: via?.handle }
    const body = await this.dependencies.codec.encode(heading, said, secrecy)
    if (Buffer.byteLength(body) > MAX_BODY_BYTES)
      throw new Refusal('That line is too long to be encrypted for so many people. Send it in shorter parts.')
    return body
  }
}
