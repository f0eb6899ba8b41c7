import { readersOfRecord } from '../../../common/format/group-records'
import { contentSchema, messageSchema } from '../../../common/format/records'
import { NOT_A_MEMBER } from '../../../common/groups/membership'
import { isGroup, type GroupChannel } from '../../../common/model/channels'
import { Refusal, Unreachable } from '../../../common/model/errors'
import { describeGap, type Gap } from '../../../common/model/gaps'
import { memberIn } from '../../../common/model/group'
import { whyNoGroups } from '../../../common/config/settings'
import { parseBody } from '../../crypto/signed-records'
import type { Codec } from '../core/codec'
import type { StationContext } from '../core/context'
import { reportingGaps } from '../groups/attempts'
import type { GroupLog } from '../groups/group-log'
import type { Archive } from '../history/archive'
import type { OutboxEntry } from '../send/outbox'
import type { RecordQueue } from '../send/record-queue'
import type { SendCheck, SendVerdict } from '../send/send-checks'
import type { GroupSealing } from './group-sealing'
import type { GroupWriter } from './group-writer'

const CLOCK_ERROR_MS = 60_000
const MAX_LINES_BACK = 1000

interface GroupCheckDependencies {
  archive: Archive
  codec: Codec
  groupLog: GroupLog
  groupSealing: GroupSealing
  groupWriter: GroupWriter
  queue: RecordQueue
}

/**
 * Reads a group's changes just before a record is written to it, and seals the record again if its readers were chosen
 * from an old list. So a line that waited in the outbox does not reach someone who has been removed meanwhile.
 */
export class GroupCheck {
  private readonly told = new Set<string>()
  private readonly written = new WeakMap<OutboxEntry, ReadonlySet<string>>()

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: GroupCheckDependencies,
  ) {}

  readonly check: SendCheck = async (body, entry) => {
    const { channel } = entry
    if (!isGroup(channel)) return 'send'
    try {
      return (await this.isUpToDate(channel, entry)) ? await this.judge(channel, body, entry) : 'wait'
    } catch (error) {
      // The user has been told that the share cannot be read.
      if (error instanceof Unreachable) return 'wait'
      if (error instanceof Refusal) return { giveUp: error.message }
      throw error
    }
  }

  private async isUpToDate(channel: GroupChannel, { givenAt }: OutboxEntry): Promise<boolean> {
    const { groupLog, groupWriter } = this.dependencies
    if (groupLog.isListedSince(channel, givenAt)) return true
    const gaps: Gap[] = []
    await groupLog.refresh(
      channel,
      reportingGaps(this.context, (gap) => gaps.push(gap)),
    )
    const [gap] = gaps
    // A file that is in use will be free soon. Anyone can leave a damaged one there, and it must not silence the group.
    if (gap?.cause === 'in use' || (gap && !groupLog.stateOf(channel))) return this.waitBecause(gap)
    await groupWriter.mend(channel)
    return true
  }

  private async judge(channel: GroupChannel, body: string, entry: OutboxEntry): Promise<SendVerdict> {
    const { codec, groupLog, groupSealing, queue } = this.dependencies
    const { clock, identity, off } = this.context
    const group = groupLog.stateOf(channel)
    if (!group) return { giveUp: whyNoGroups(off) ?? NOT_A_MEMBER }
    const fields = messageSchema.parse(parseBody(body))
    const said = await codec.decodeUnsent(body)
    if (typeof said !== 'object') return { giveUp: 'It was damaged in the outbox.' }

    const [sealedTo, saidAt] = [readersOfRecord(fields), entry.givenAt + clock.now() - Date.now()]
    // An edit never gains readers, because they could not read its line.
    const missed = group.members.filter(
      ({ sender, since }) => !sealedTo.includes(sender) && since <= saidAt && said.kind !== 'edit',
    )
    const unaccepted = await groupSealing.unacceptedAmong(missed)
    const readers = group.members.filter(
      (member) =>
        sealedTo.includes(member.sender) || (missed.includes(member) && !unaccepted.includes(member)),
    )
    const isSame =
      readers.length === sealedTo.length && readers.every(({ sender }) => sealedTo.includes(sender))
    // Sealing a record again gives it a new id, so one that has been written before would be shown twice.
    if (isSame || (await this.writtenSince(entry, saidAt)).has(said.id)) return 'send'
    if (!memberIn(group, identity.fingerprint)) return { giveUp: NOT_A_MEMBER }
    const draft = {
      said: contentSchema.parse(said),
      speaker: { handle: fields.handle, sender: identity.fingerprint },
      secrecy: await groupSealing.secrecyOf(group, readers),
    }
    return { replaceWith: await queue.encode(channel, fields.after, draft) }
  }

  /** The ids of the group's records from about the time when the entry was accepted. */
  private async writtenSince(entry: OutboxEntry, saidAt: number): Promise<ReadonlySet<string>> {
    const known = this.written.get(entry)
    if (known) return known
    const since = Math.max(0, saidAt - CLOCK_ERROR_MS)
    const { lines, amendments } = await this.dependencies.archive.batch(
      entry.channel,
      MAX_LINES_BACK,
      undefined,
      since,
    )
    const ids = new Set([...lines, ...amendments].map(({ id }) => id))
    this.written.set(entry, ids)
    return ids
  }

  private waitBecause(gap: Gap): false {
    const text = `Your lines to a group are waiting, because it is not known who is in it. ${describeGap(gap)}`
    if (gap.cause !== 'in use' && !this.told.has(text)) this.context.emit({ type: 'notice', text })
    this.told.add(text)
    return false
  }
}
