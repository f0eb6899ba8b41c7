import {
  dayOf,
  dayPath,
  attachmentsPath,
  MESSAGE_FILE_NAME,
  ATTACHMENT_FILE_NAME,
  type SharePath,
} from '../../common/format/share-paths'
import type { Channel } from '../../common/model/channels'
import { causeOf } from '../../common/model/errors'
import { fileProblemOf, NO_CHAT_LEFT, wholeShareError, type Share } from '../share/share'
import { listDays } from './message-files'

/** The names of the format's own files in a day's folder. */
export interface DayFiles {
  channel: Channel
  day: string
  messages: string[]
  attachments: string[]
}

/** A file that is to go, and why it could not. */
export interface Removal {
  path: SharePath
  problem?: string
}

export async function listDayFiles(share: Share, channel: Channel, day: string): Promise<DayFiles> {
  const { files, folders } = await share.list(dayPath(channel, day))
  const attachments = folders.includes('files')
    ? (await share.list(attachmentsPath(channel, day), ATTACHMENT_FILE_NAME)).files
    : []
  return { channel, day, messages: files.filter((name) => MESSAGE_FILE_NAME.test(name)), attachments }
}

export const pathsOf = ({ channel, day, messages, attachments }: DayFiles): SharePath[] => [
  ...attachments.map((name) => [...attachmentsPath(channel, day), name]),
  ...messages.map((name) => [...dayPath(channel, day), name]),
]

/** Throws if the folder has no chat in it any more. Without this, a share that has gone lists as empty. */
export async function requireChat(share: Share): Promise<void> {
  if ((await share.list([], /^$/)).hasNoChat) throw wholeShareError('ENOTCONN', NO_CHAT_LEFT)
}

/** Throws only if the share itself fails. */
export async function removeOne(share: Share, path: SharePath): Promise<Removal> {
  try {
    await share.remove(path)
    return { path }
  } catch (error) {
    const problem = fileProblemOf(error)
    // A file that has gone already is no error, so it is the share that is missing.
    if (problem === undefined || problem === 'missing') throw error
    return { path, problem: causeOf(error) }
  }
}

/** Throws only if the share itself fails. */
export async function* removeFiles(share: Share, paths: readonly SharePath[]): AsyncGenerator<Removal> {
  // Removing makes the folders on the way, which must not happen in a bare mount point.
  await requireChat(share)
  for (const path of paths) yield await removeOne(share, path)
}

/** Removes the files, and then the folders that this leaves empty. It throws only if the share itself fails. */
export async function* removeDayFiles(share: Share, files: DayFiles): AsyncGenerator<Removal> {
  const { channel, day } = files
  yield* removeFiles(share, pathsOf(files))
  const hasFilesFolder = (await share.list(dayPath(channel, day), /^files$/)).folders.length > 0
  // This fails if a folder has other files in it, and then it should stay. An empty one that stays does no harm.
  for (const folder of [...(hasFilesFolder ? [attachmentsPath(channel, day)] : []), dayPath(channel, day)])
    await share.removeFolder(folder).catch(() => undefined)
}

/** Removes a channel's files from the day of `since` on, as far as their permissions allow. */
export async function eraseSince(share: Share, channel: number, since: number): Promise<void> {
  for (const day of await listDays(share, channel)) {
    if (day < dayOf(since)) continue
    const removals = removeDayFiles(share, await listDayFiles(share, channel, day))
    while (!(await removals.next()).done);
  }
}
