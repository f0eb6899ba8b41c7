import {
  dayOf,
  dayPath,
  attachmentsPath,
  MESSAGE_FILE_NAME,
  ATTACHMENT_FILE_NAME,
  type SharePath,
} from '../../common/format/share-paths'
import type { Channel } from '../../common/model/channels'
import { causeOf, codeOf } from '../../common/model/errors'
import { isDenied, type Share } from '../share/share'
import { listDays } from './message-files'

/** A file that has expired, or a folder that could not be looked into. */
export interface Pruned {
  path: SharePath
  problem?: string
}

async function* pruneFolder(
  share: Share,
  folder: SharePath,
  ours: RegExp,
  isDryRun: boolean,
): AsyncGenerator<Pruned> {
  for (const name of (await share.list(folder, ours)).files) {
    const path = [...folder, name]
    const problem = isDryRun ? undefined : await share.remove(path).then(() => undefined, describeFileProblem)
    yield { path, problem }
  }
  // This fails if the folder has other files in it, and then it should stay.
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
    yield* pruneFolder(share, attachmentsPath(channel, day), ATTACHMENT_FILE_NAME, isDryRun)
  yield* pruneFolder(share, dayPath(channel, day), MESSAGE_FILE_NAME, isDryRun)
}

/** Words an error that concerns only one file or folder. Any other error is thrown again. */
export function describeFileProblem(error: unknown): string {
  if (isDenied(error) || codeOf(error) === 'EBUSY') return causeOf(error)
  throw error
}

/** Removes a channel's files from the day of `since` on, as far as their permissions allow. */
export async function eraseSince(share: Share, channel: number, since: number): Promise<void> {
  for (const day of await listDays(share, channel)) {
    if (day < dayOf(since)) continue
    const removals = pruneDay(share, channel, day, false)
    while (!(await removals.next()).done);
  }
}
