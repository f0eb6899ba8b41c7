import { keepKeyword, type Settings } from '../../common/config/settings'
import { channelPath, PRIVATE_FOLDER } from '../../common/format/share-paths'
import { CHANNELS, isPrivate, PRIVATE_NAME, type Channel } from '../../common/model/channels'
import { DAY_MS } from '../../common/text/dates'
import type { Share } from '../share/share'
import { pruneDay, refusalOf, type Pruned } from '../storage/erase'
import { listDays } from '../storage/message-files'
import { serverTime } from '../storage/probe'

/** 0 is for ever. */
function daysToKeep(settings: Settings, channel: Channel): number {
  const own = settings[keepKeyword(isPrivate(channel) ? 'Private' : channel)]
  return own?.value ?? settings.Keep.value
}

/** Removes message files and attachments, by their names, from the days that have expired as a whole. */
export async function* pruneShare(
  share: Share,
  settings: Settings,
  isDryRun: boolean,
): AsyncGenerator<Pruned> {
  // The earlier of two clocks, so that one that runs ahead can never expire a line.
  const now = Math.min(Date.now(), await serverTime(share))
  const { folders } = await share.list([PRIVATE_FOLDER], PRIVATE_NAME).catch((error: unknown) => {
    refusalOf(error)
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
      yield { path: channelPath(channel), problem: refusalOf(error) }
    }
  }
}
