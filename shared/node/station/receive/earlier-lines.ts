// Finds the lines that belong before those that have just been read.
import { channelSchema } from '../../../common/format/records'
import { compareStamps } from '../../../common/model/order'
import type { SignedRecord } from '../../crypto/signed-records'
import { allFinished } from '../../util/waiting'
import type { SeenRecords } from '../inbox/seen-records'
import type { FollowedChannels } from './followed-channels'

type Seen = Pick<SeenRecords, 'has'>

/** Gives a test of whether a record follows a line that has not been seen before and is not among `records`. */
export function followsUnseenTest(records: readonly SignedRecord[], seen: Seen) {
  const ids = new Set(records.map(({ id }) => id))
  const isUnseen = (id: unknown) => typeof id === 'string' && !ids.has(id) && !seen.has(id)
  return ({ fields }: SignedRecord): boolean => Array.isArray(fields.after) && fields.after.some(isUnseen)
}

/**
 * Adds the lines that the senders of `records` wrote earlier as other stations. A sender goes on as a new station after
 * a crash, and the old one may have died before it announced its last lines. The new lines must not overtake those.
 */
export async function addSendersEarlierLines(
  records: SignedRecord[],
  followed: FollowedChannels,
  seen: Seen,
): Promise<void> {
  const followsUnseen = followsUnseenTest(records, seen)
  const reads = new Map<string, () => Promise<void>>()
  // Of each sender's records on a channel, the latest counts.
  for (const record of records.filter((each) => each.seq === 1 || followsUnseen(each)).sort(compareStamps)) {
    const channel = channelSchema.safeParse(record.fields.channel).data
    const follower = channel === undefined ? undefined : followed.followerFor(channel)
    if (follower) reads.set(`${channel} ${record.sender}`, () => follower.readOtherStations(record, records))
  }
  await allFinished([...reads.values()].map((read) => read()))
}
