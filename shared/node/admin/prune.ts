// Works out what has expired. Deleting cannot be undone, so everything is looked at before anything is removed, and any
// doubt is a refusal.
import { keepKeyword, type Settings } from '../../common/config/settings'
import {
  channelPath,
  dayOf,
  dayPath,
  MANIFEST_FILE,
  PRIVATE_FOLDER,
  type SharePath,
} from '../../common/format/share-paths'
import { CHANNELS, isPrivate, PRIVATE_CHANNEL_NAME, type Channel } from '../../common/model/channels'
import { causeOf, Refusal, Unreachable } from '../../common/model/errors'
import type { Gap } from '../../common/model/gaps'
import { DAY_MS, localDateTime } from '../../common/text/dates'
import { isNewerRecord } from '../crypto/signed-records'
import { fileProblemOf, type Share } from '../share/share'
import { listPointers, pointerFolder, pointerPath } from '../storage/confirmation-pointers'
import { listDayFiles, requireChat, type DayFiles } from '../storage/erase'
import { readManifest } from '../storage/manifest'
import { listDays } from '../storage/message-files'
import { serverTime } from '../storage/probe'
import { attachmentsInUse } from './attachments-in-use'
import { findSupersededCards, type SupersededCards } from './superseded-cards'

/** A wrong time zone puts a clock out by less than this. */
const MAX_SKEW_MS = DAY_MS

/** Enough to hold the version with which a record starts. */
const HEAD_BYTES = 16

export interface PruningPlan {
  expired: DayFiles[]
  /** The pointers to the expired lines that asked for confirmation. */
  pointers: SharePath[]
  superseded: SupersededCards
  /** What could not be read of the lines that are kept. The expired attachments of these channels are kept too. */
  gaps: Gap[]
  warnings: string[]
}

const inDoubt = (reason: string): Unreachable => new Unreachable(`Nothing was removed. ${reason}`)

/** For `.catch()` on a read of `path`. A failure of the whole share is thrown as it is. */
const refuseFor =
  (path: SharePath) =>
  (error: unknown): never => {
    if (fileProblemOf(error) === undefined) throw error
    throw inDoubt(`Cannot read ${path.join('/')} in the shared folder: ${causeOf(error)}.`)
  }

/** How many days a channel's lines are kept. 0 means for ever. */
function daysToKeep(settings: Settings, channel: number | 'Private'): number {
  return settings[keepKeyword(channel)]?.value ?? settings.Keep.value
}

async function requireKnownFormat(share: Share, directory: string): Promise<void> {
  // This fails if the share has a newer format.
  const { hasNoChat, isDamaged } = await readManifest(share).catch(refuseFor([MANIFEST_FILE]))
  if (hasNoChat)
    throw inDoubt(`There is no chat in ${directory}. Check the path, and that its drive is connected.`)
  if (isDamaged)
    throw inDoubt(`${MANIFEST_FILE} is damaged, so the format is not known. Restore that file, or delete it.`)
}

/** The earlier of this PC's time and the server's, so that a clock that runs ahead can never expire a line. */
async function trustedTime(share: Share, warnings: string[]): Promise<number> {
  const [server, own] = [await serverTime(share), Date.now()]
  const clocks = `The file server's clock says ${localDateTime(server)}, and this PC's says ${localDateTime(own)}.`
  // The days are named by the server's clock. If that may be ahead, no day's age is known.
  if (server - own > MAX_SKEW_MS)
    throw new Refusal(`Nothing was removed. ${clocks} Correct the wrong one first.`)
  if (own - server > MAX_SKEW_MS) warnings.push(`${clocks} Only what has expired by both is removed.`)
  return Math.min(server, own)
}

/** A file that we cannot read is in no export of ours, and one of a newer format is not ours to judge. */
async function requireReadable(share: Share, path: SharePath): Promise<void> {
  if (isNewerRecord(await share.read(path, 0, HEAD_BYTES).catch(refuseFor(path))))
    throw inDoubt(`${path.join('/')} in the shared folder was written by a newer CB Radio. Upgrade first.`)
}

async function expiredOn(share: Share, channel: Channel, keptFrom: number, gaps: Gap[]): Promise<DayFiles[]> {
  const days = await listDays(share, channel).catch(refuseFor(channelPath(channel)))
  const hasExpired = (day: string) => Date.parse(day) + DAY_MS <= keptFrom
  const expired: DayFiles[] = []
  for (const day of days.filter(hasExpired)) {
    const files = await listDayFiles(share, channel, day).catch(refuseFor(dayPath(channel, day)))
    await Promise.all(files.messages.map((name) => requireReadable(share, [...dayPath(channel, day), name])))
    expired.push(files)
  }
  if (expired.every(({ attachments }) => attachments.length === 0)) return expired

  // The days are listed again, because a file that was listed above may have come with a line on a new day.
  const daysNow = await listDays(share, channel).catch(refuseFor(channelPath(channel)))
  const keptDays = daysNow.filter((day) => !hasExpired(day))
  const gapsBefore = gaps.length
  const isInUse = await attachmentsInUse(share, channel, keptDays, (gap) => gaps.push(gap))
  for (const files of expired) {
    const { day, attachments } = files
    const inUse = await Promise.all(attachments.map((name) => isInUse(day, name))).catch(
      refuseFor(dayPath(channel, day)),
    )
    files.attachments = gaps.length > gapsBefore ? [] : attachments.filter((_, at) => !inUse[at])
  }
  return expired
}

async function expiredPointersOn(share: Share, channel: Channel, keptFrom: number): Promise<SharePath[]> {
  const pointers = await listPointers(share, channel).catch(refuseFor(pointerFolder(channel)))
  return pointers
    .filter(({ time }) => time < Date.parse(dayOf(keptFrom)))
    .map((line) => pointerPath(channel, line))
}

/**
 * Finds the message files of each day that has wholly expired, and the attachments in it that no later line needs.
 * It also finds the superseded cards. Files with other names are left alone.
 */
export async function planPruning(share: Share, settings: Settings): Promise<PruningPlan> {
  const plan: Omit<PruningPlan, 'superseded'> = { expired: [], pointers: [], gaps: [], warnings: [] }
  await requireKnownFormat(share, settings.Directory.value)
  const now = await trustedTime(share, plan.warnings)
  const { folders } =
    daysToKeep(settings, 'Private') === 0
      ? { folders: [] }
      : await share.list([PRIVATE_FOLDER], PRIVATE_CHANNEL_NAME).catch(refuseFor([PRIVATE_FOLDER]))
  for (const channel of [...CHANNELS, ...folders]) {
    const days = daysToKeep(settings, isPrivate(channel) ? 'Private' : channel)
    if (days === 0) continue
    const keptFrom = Math.max(0, now - days * DAY_MS)
    plan.expired.push(...(await expiredOn(share, channel, keptFrom, plan.gaps)))
    plan.pointers.push(...(await expiredPointersOn(share, channel, keptFrom)))
  }
  const superseded = await findSupersededCards(share, now)
  await requireChat(share)
  return { ...plan, superseded }
}
