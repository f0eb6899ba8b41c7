import { CHANNELS, isPrivate, PRIVATE_NAME, type Channel } from '../../common/channels'
import { keepKeyword, type Settings } from '../../common/config/settings'
import { causeOf, codeOf } from '../../common/errors'
import {
  channelPath,
  DAY_MS,
  dayPath,
  filesPath,
  MESSAGE_FILE_NAME,
  PRIVATE_FOLDER,
  STORED_FILE_NAME,
  type SharePath,
} from '../../common/format/layout'
import { isDenied, type Share } from '../share/share'
import { listDays } from '../station/message-files'
import { serverTime } from './probe'

/** A file that has expired, or a folder that could not be looked into. */
export interface Pruned {
  path: SharePath
  problem?: string
}

/** 0 is for ever. */
export function daysToKeep(settings: Settings, channel: Channel): number {
  const own = settings[keepKeyword(isPrivate(channel) ? 'Private' : channel)]
  return own?.value ?? settings.Keep.value
}

async function* pruneFolder(
  share: Share,
  folder: SharePath,
  ours: RegExp,
  isDryRun: boolean,
): AsyncGenerator<Pruned> {
  for (const name of (await share.list(folder, ours)).files) {
    const path = [...folder, name]
    const problem = isDryRun ? undefined : await share.remove(path).then(() => undefined, refusalOf)
    yield { path, problem }
  }
  // It stays if anything else is in it.
  if (!isDryRun) await share.removeFolder(folder).catch(() => undefined)
}

export async function* pruneDay(
  share: Share,
  channel: Channel,
  day: string,
  isDryRun: boolean,
): AsyncGenerator<Pruned> {
  const { folders } = await share.list(dayPath(channel, day))
  if (folders.includes('files'))
    yield* pruneFolder(share, filesPath(channel, day), STORED_FILE_NAME, isDryRun)
  yield* pruneFolder(share, dayPath(channel, day), MESSAGE_FILE_NAME, isDryRun)
}

function refusalOf(error: unknown): string {
  if (isDenied(error) || codeOf(error) === 'EBUSY') return causeOf(error)
  throw error
}

/** Removes message files and attachments, by their names, from the days that have expired as a whole. */
export async function* prune(share: Share, settings: Settings, isDryRun: boolean): AsyncGenerator<Pruned> {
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
