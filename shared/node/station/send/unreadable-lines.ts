// The first release took its sequence numbers from marker names. A planted marker could make them too long for a stamp,
// and from then on every reader dropped that profile's records. This finds those records and queues them again.
import * as z from 'zod'
import { AMENDABLE_DAYS } from '../../../common/model/amendments'
import { channelOfKey, isPrivate, twoDigits, type Channel } from '../../../common/model/channels'
import { messageSchema } from '../../../common/format/records'
import { dayOf, dayPath, parseMessageFileName } from '../../../common/format/share-paths'
import { DAY_MS } from '../../../common/text/dates'
import { countOf } from '../../../common/text/text'
import { parseBody, signRecord } from '../../crypto/signed-records'
import { fileProblemOf } from '../../share/share'
import type { StationContext } from '../core/context'
import type { WriteProgress } from '../core/write-progress'
import type { Outbox } from './outbox'

const MAX_READABLE_SEQ = 999_999_999_999
const OVERLONG_RECORD =
  /^(.+),"station":"\w{16}","seq":(\d{13,15}),"time":"([\dT:.-]{23}Z)","sig":"[\w-]{86}"\}$/s
const MAX_FILES = 200
const MAX_FILE_BYTES = 4 * 1024 * 1024

const seqsSchema = z.record(z.string(), z.number()).catch({})

/** Older lines stay where they are, because a deletion that was made of one would now come too late to hide it. */
export async function requeueUnreadableLines(
  context: StationContext,
  outbox: Outbox,
  progress: WriteProgress,
): Promise<void> {
  for (const [key, lastSeq] of Object.entries(seqsSchema.parse(progress.value.seq))) {
    const after = progress.value.requeued?.[key] ?? MAX_READABLE_SEQ
    if (lastSeq <= after) continue
    const channel = channelOfKey(key)
    const bodies = await unreadableBodies(context, outbox.owner.slot, channel, after)
    await Promise.all(
      bodies.map((body) => outbox.add(channel, body, false, { isRouted: true, givenAt: Date.now() })),
    )
    progress.update({ requeued: { ...progress.value.requeued, [key]: lastSeq } })
    const where = isPrivate(channel) ? 'in a private conversation' : `on channel ${twoDigits(channel)}`
    context.emit({
      type: 'notice',
      text: `Because of a fault in an earlier CB Radio, nobody could read what you last said ${where}. From the last ${AMENDABLE_DAYS} days, ${countOf(bodies.length, 'message')} could be found and will be sent again. If anything else is missing there, say it again.`,
    })
  }
}

async function unreadableBodies(
  { share, identity, clock }: StationContext,
  station: string,
  channel: Channel,
  afterSeq: number,
): Promise<string[]> {
  // The notice says how many were found, and that others may be missing.
  const skipFile = (error: unknown) => {
    if (fileProblemOf(error) === undefined) throw error
    return undefined
  }
  const found: { seq: number; body: string }[] = []
  for (let age = 0; age <= AMENDABLE_DAYS; age++) {
    const folder = dayPath(channel, dayOf(clock.now() - age * DAY_MS))
    const listing = await share.list(folder, new RegExp(station)).catch(skipFile)
    for (const name of listing?.files.filter(parseMessageFileName).slice(0, MAX_FILES) ?? []) {
      const bytes = await share.read([...folder, name], 0, MAX_FILE_BYTES).catch(skipFile)
      for (const line of bytes?.toString().split('\n') ?? []) {
        const [, body = '', seq, time = ''] = OVERLONG_RECORD.exec(line) ?? []
        const stamp = { station, seq: Number(seq), time: Date.parse(time) }
        if (!(stamp.seq > afterSeq && clock.now() - stamp.time < (AMENDABLE_DAYS + 1) * DAY_MS)) continue
        // Signing the same bytes gives the same signature, so this proves that the record is ours.
        if (signRecord(identity, body, stamp) !== `${line}\n`) continue
        const fields = messageSchema.safeParse(parseBody(body)).data
        if (fields?.channel === channel && fields.kind !== 'rule' && fields.kind !== 'check')
          found.push({ ...stamp, body })
      }
    }
  }
  return [...new Set(found.sort((a, b) => a.seq - b.seq).map(({ body }) => body))]
}
