import {
  isPartyTo,
  maySignOn,
  PRIVATE_CHANNEL_NAME,
  type Channel,
  type PrivateChannel,
} from '../../common/model/channels'
import {
  channelPath,
  DAY_NAME,
  dayOf,
  dayPath,
  invitationsPath,
  MESSAGE_FILE_NAME,
  parseMessageFileName,
  PRIVATE_FOLDER,
  RULES_FOLDER,
  type SharePath,
} from '../../common/format/share-paths'
import type { FileProblem, Gap, GapCause, OnGap } from '../../common/model/gaps'
import type { HistoryReader } from '../copy/history-reader'
import { isNewerRecord, openRecord, type SignedRecord } from '../crypto/signed-records'
import { scanToEnd } from '../share/scan-folders'
import { fileProblemOf, withLinks, type ShareReader } from '../share/share'
import type { SearchPrefilter } from '../share/search-prefilter'

export const NEWLINE = 0x0a

/** Shorter lines cannot be records, so they are skipped. */
const MIN_RECORD_BYTES = 16

/** A reader gives up on a file after this much without a record in it. */
export const MAX_JUNK_BYTES = 4 * 1024 * 1024

export interface MessageFile {
  path: SharePath
  channel: Channel
  /** The name of the folder that the file is in: a day, or the rules folder. */
  day: string
  station: string
  part: number
}

/** The share, and where to report what goes wrong in reading it. */
export interface MessageSource {
  share: HistoryReader
  health: { metNewerRecord(): void; failRead(error: unknown): never }
}

/** Oldest first. */
export async function listDays(share: ShareReader, channel: Channel): Promise<string[]> {
  return (await share.list(channelPath(channel), DAY_NAME)).folders.sort()
}

/** Gives what was read, or the problem of that one file or folder. If the share fails, it throws an `Unreachable`. */
export const orFileProblem = <T>(
  { health }: Pick<MessageSource, 'health'>,
  reading: Promise<T>,
): Promise<T | FileProblem> =>
  reading.catch((error: unknown) => fileProblemOf(error) ?? health.failRead(error))

/** Like `listDays`, but with the links among the days. A channel whose folder cannot be listed is a gap. */
export async function readableDays(source: MessageSource, channel: Channel, onGap: OnGap): Promise<string[]> {
  const listing = await orFileProblem(source, source.share.list(channelPath(channel), DAY_NAME))
  if (typeof listing !== 'string') return withLinks(listing, 'folders').sort()
  onGap(gapInFolder(channel, undefined, listing))
  return []
}

/** The pairs that this key is in, and whether anyone has added it to a group. One listing tells both. */
export async function listPrivateFolder(
  share: ShareReader,
  fingerprint: string,
): Promise<{ pairs: PrivateChannel[]; hasInvitations: boolean }> {
  const names = withLinks(await share.list([PRIVATE_FOLDER], new RegExp(fingerprint)), 'folders')
  return {
    pairs: names.filter((name) => PRIVATE_CHANNEL_NAME.test(name) && isPartyTo(name, fingerprint)),
    hasInvitations: names.includes(invitationsPath(fingerprint).at(-1) ?? ''),
  }
}

export async function listMessageFiles(
  share: ShareReader,
  channel: Channel,
  day: string,
): Promise<MessageFile[]> {
  const { files } = await share.list(dayPath(channel, day), MESSAGE_FILE_NAME)
  return files.flatMap((name) => messageFile(channel, day, name) ?? [])
}

export function messageFile(channel: Channel, day: string, name: string): MessageFile | undefined {
  const writer = parseMessageFileName(name)
  return writer && { path: [...dayPath(channel, day), name], channel, day, ...writer }
}

export const gapInFile = ({ channel, day, path }: MessageFile, cause: GapCause): Gap => ({
  channel,
  day,
  path: path.join('/'),
  cause,
})

/** A gap that is a channel's folder or, with `day`, one of the folders in it. */
export const gapInFolder = (channel: Channel, day: string | undefined, cause: GapCause): Gap => ({
  channel,
  day,
  path: (day === undefined ? channelPath(channel) : dayPath(channel, day)).join('/'),
  cause,
})

/** A line of a message file whose signature has not been checked yet. */
export interface UnverifiedLine {
  file: MessageFile
  line: Buffer
}

/**
 * Scans one day of several channels, each with its own prefilter, and gives the lines that pass. If the share itself
 * fails, this throws an `Unreachable`.
 * @param wasListed Whether the day's folders are known to have existed. Only then is a missing one a gap.
 */
export async function scanDay(
  source: MessageSource,
  day: string,
  prefilters: readonly [Channel, SearchPrefilter][],
  onGap: OnGap,
  wasListed = false,
): Promise<UnverifiedLine[]> {
  const { share, health } = source
  const fail = (error: unknown) => health.failRead(error)
  const jobs = prefilters.map(([channel, prefilter]) => ({ folder: dayPath(channel, day), prefilter }))
  const channelOf = (job: number) => prefilters[job]?.[0] ?? 0
  const { found, skipped } = await scanToEnd(share, jobs).catch(fail)
  for (const { job, name, cause, hasNoChat } of skipped) {
    // The helper process cannot tell a new share from one that has gone. The station's own listing can.
    if (hasNoChat) await listDays(share, channelOf(job)).catch(fail)
    const file = name === undefined ? undefined : messageFile(channelOf(job), day, name)
    if (file) onGap(gapInFile(file, cause))
    else if (cause !== 'missing' || wasListed) onGap(gapInFolder(channelOf(job), day, cause))
  }
  return found.flatMap(({ job, name, lines }) => {
    const file = messageFile(channelOf(job), day, name)
    return file ? lines.map((line) => ({ file, line: Buffer.from(line, 'latin1') })) : []
  })
}

/**
 * Verifies a line. A record counts only in the folder that it was signed for, so that nobody can copy it to another
 * channel or day.
 */
export function recordIn(
  file: MessageFile,
  line: Buffer,
  { health }: Pick<MessageSource, 'health'>,
): SignedRecord | undefined {
  const record = openRecord(line)
  if (!record && isNewerRecord(line)) health.metNewerRecord()
  const isInPlace =
    record?.station === file.station &&
    record.fields.channel === file.channel &&
    [dayOf(record.time), RULES_FOLDER].includes(file.day) &&
    maySignOn(file.channel, record.sender)
  return isInPlace ? record : undefined
}

/** Gives the complete lines in `bytes`, without their line ends. `end` is the offset after the line end. */
export function wholeLines(bytes: Buffer): { line: Buffer; end: number }[] {
  const lines = []
  for (
    let start = 0, at = bytes.indexOf(NEWLINE);
    at >= 0;
    start = at + 1, at = bytes.indexOf(NEWLINE, start)
  ) {
    if (at - start >= MIN_RECORD_BYTES) lines.push({ line: bytes.subarray(start, at), end: at + 1 })
  }
  return lines
}
