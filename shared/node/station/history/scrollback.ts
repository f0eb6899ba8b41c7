import { isPrivate, type Channel } from '../../../common/model/channels'
import type { Stamp } from '../../../common/model/line'
import type { HistoryBatch } from '../../../common/network/network'
import type { Inbox } from '../inbox/inbox'
import type { FollowedChannels } from '../receive/followed-channels'
import type { Receiver } from '../receive/receiver'
import type { RuleLog } from '../rules/rule-log'
import type { Archive } from './archive'

interface ScrollbackDependencies {
  archive: Archive
  followed: FollowedChannels
  inbox: Inbox
  receiver: Receiver
  ruleLog: RuleLog
}

/** Reads the history that a front end shows above a channel's live lines, so that the two join without a gap. */
export class Scrollback {
  constructor(private readonly dependencies: ScrollbackDependencies) {}

  async read(channel: Channel, limit: number, before?: Stamp): Promise<HistoryBatch> {
    const { archive, followed, inbox, receiver, ruleLog } = this.dependencies
    // A line that is written after we read history, but before the follower starts, would be in neither.
    if (followed.isStarting(channel)) await receiver.wake()
    const since = isPrivate(channel) ? 0 : ruleLog.clearedAt(channel)
    const batch = await archive.batch(channel, limit, before, since)
    // The user may answer a line from history, and the answer must sort after it.
    const newest = batch.lines.at(-1)
    if (newest && newest.time >= inbox.latestTime(channel)) inbox.noteShown(newest)
    return batch
  }
}
