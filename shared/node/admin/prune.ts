import { keepKeyword, type Settings } from '../../common/config/settings'
import { channelPath, PRIVATE_FOLDER } from '../../common/format/share-paths'
import { CHANNELS, isPrivate, PRIVATE_CHANNEL_NAME, type Channel } from '../../common/model/channels'
import { DAY_MS } from '../../common/text/dates'
import type { Share } from '../share/share'
import { pruneDay, describeFileProblem, type Pruned } from '../storage/erase'
import { listDays } from '../storage/message-files'
import { serverTime } from '../storage/probe'

/** How many days a channel's lines are kept. 0 means for ever. */
function daysToKeep(settings: Settings, channel: Channel): number {
  const own = settings[keepKeyword(isPrivate(channel) ? 'Private' : channel)]
  return own?.value ?? settings.Keep.value
}

/**
 * Removes the message files and attachments of each day that has wholly expired. Files with other names are
 * left alone.
 */
export async function* pruneShare(
  share: Share,
  settings: Settings,
  isDryRun: boolean,
): AsyncGenerator<Pruned> {
  // Use the earlier of this PC's clock and the server's, so that a clock that runs ahead can never expire a line.
  const now = Math.min(Date.now(), await serverTime(share))
  const { folders } = await share.list([PRIVATE_FOLDER], PRIVATE_CHANNEL_NAME).catch((error: unknown) => {
    describeFileProblem(error)
    return { folders: [] }
  })
  for (const channel of [...CHANNELS, ...folders]) {
    const days = daysToKeep(settings, channel)
    if (days === 0) continue
    try {
      for (const day of await listDays(share, channel)) {
        if (Date.parse(day) + (days + 1) * DAY_MS <= now) yield* pruneDay(share, channel, day, isDryRun)
      }
    } catch (error) {
      yield { path: channelPath(channel), problem: describeFileProblem(error) }
    }
  }
}
