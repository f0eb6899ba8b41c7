import { dayOf } from '../../common/format/layout'
import { pruneDay } from '../admin/prune'
import type { Share } from '../share/share'
import { listDays } from '../station/message-files'

/** Removes a channel's files from the day of `since` on, as far as their permissions allow. */
export async function eraseSince(share: Share, channel: number, since: number): Promise<void> {
  for (const day of await listDays(share, channel)) {
    if (day < dayOf(since)) continue
    const removals = pruneDay(share, channel, day, false)
    while (!(await removals.next()).done);
  }
}
