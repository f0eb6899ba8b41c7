// An attachment lies in the folder of the day on which its line was accepted. The line itself goes into the folder of
// the day on which it left the outbox, which may be weeks later. So an expired day can hold the file of a line that is
// kept. Nothing here is verified, because all that it can do is keep a file for longer.
import { attachmentsPath, dayOf } from '../../common/format/share-paths'
import type { Channel } from '../../common/model/channels'
import type { OnGap } from '../../common/model/gaps'
import { DAY_MS } from '../../common/text/dates'
import { isNewerRecord } from '../crypto/signed-records'
import type { SearchPrefilter } from '../share/search-prefilter'
import type { Share } from '../share/share'
import { scanDay, type MessageSource } from '../storage/message-files'

const BOX_MARK = '"box":'
const BLOB = /[0-9a-f]{16}\.[0-9a-f]{16}/g

const NAMING_FILES: SearchPrefilter = { marks: [], objects: ['file'], samples: [BOX_MARK] }

/** Says whether a line that is kept may have this file of an expired day as its attachment. */
export type IsInUse = (day: string, name: string) => Promise<boolean>

/** @param keptDays Oldest first. */
export async function attachmentsInUse(
  share: Share,
  channel: Channel,
  keptDays: readonly string[],
  onGap: OnGap,
): Promise<IsInUse> {
  const failRead = (error: unknown) => {
    throw error
  }
  const source: MessageSource = { share, health: { failRead, metNewerRecord: () => undefined } }
  const named = new Set<string>()
  let firstEncryptedDay: string | undefined
  for (const day of keptDays) {
    for (const { line } of await scanDay(source, day, [[channel, NAMING_FILES]], onGap, true)) {
      if (line.includes(BOX_MARK) || isNewerRecord(line)) firstEncryptedDay ??= day
      for (const [blob] of line.toString('latin1').matchAll(BLOB)) named.add(blob)
    }
  }

  return async (day, name) => {
    if (named.has(name.match(BLOB)?.[0] ?? '')) return true
    if (firstEncryptedDay === undefined) return false
    // We cannot see which file an encrypted line has. But a line reaches the share before its file, or soon after.
    const arrivedAt = await share.writtenAt([...attachmentsPath(channel, day), name])
    return firstEncryptedDay <= dayOf(arrivedAt + DAY_MS)
  }
}
