import {
  isPartyTo,
  isPrivate,
  PRIVATE_CHANNEL_NAME,
  type Channel,
  type PrivateChannel,
} from '../../common/model/channels'
import {
  channelPath,
  dayOf,
  dayPath,
  DAY_NAME,
  MESSAGE_FILE_NAME,
  parseMessageFileName,
  PRIVATE_FOLDER,
  RULES_FOLDER,
  type SharePath,
} from '../../common/format/share-paths'
import { isNewerRecord, openRecord, type SignedRecord } from '../crypto/signed-records'
import { ifUnreadable, type ScanCursor, type Share } from '../share/share'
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
  share: Share
  health: { metNewerRecord(): void; failRead(error: unknown): never }
}

/** Oldest first. */
export async function listDays(share: Share, channel: Channel): Promise<string[]> {
  return (await share.list(channelPath(channel), DAY_NAME)).folders.sort()
}

/** The private channels in which this key is one of the two parties. */
export async function listPrivateChannels(share: Share, fingerprint: string): Promise<PrivateChannel[]> {
  const { folders } = await share
    .list([PRIVATE_FOLDER], new RegExp(fingerprint))
    .catch(ifUnreadable({ folders: [] }))
  return folders.filter((name) => PRIVATE_CHANNEL_NAME.test(name) && isPartyTo(name, fingerprint))
}

export async function listMessageFiles(share: Share, channel: Channel, day: string): Promise<MessageFile[]> {
  const { files } = await share
    .list(dayPath(channel, day), MESSAGE_FILE_NAME)
    .catch(ifUnreadable({ files: [] }))
  return files.flatMap((name) => messageFile(channel, day, name) ?? [])
}

function messageFile(channel: Channel, day: string, name: string): MessageFile | undefined {
  const writer = parseMessageFileName(name)
  return writer && { path: [...dayPath(channel, day), name], channel, day, ...writer }
}

/** A line of a message file whose signature has not been checked yet. */
export interface UnverifiedLine {
  file: MessageFile
  line: Buffer
}

/** Scans one day of several channels, each with its own prefilter, and gives the lines that pass. */
export async function scanDay(
  source: MessageSource,
  day: string,
  prefilters: readonly [Channel, SearchPrefilter][],
): Promise<UnverifiedLine[]> {
  const jobs = prefilters.map(([channel, prefilter]) => ({ folder: dayPath(channel, day), prefilter }))
  const candidates: UnverifiedLine[] = []
  let cursor: ScanCursor | undefined
  do {
    const { found, next } = await source.share
      .scan(jobs, cursor)
      .catch((error: unknown) => source.health.failRead(error))
    for (const { job, name, lines } of found) {
      const file = messageFile(prefilters[job]?.[0] ?? 0, day, name)
      if (file) for (const line of lines) candidates.push({ file, line: Buffer.from(line, 'latin1') })
    }
    cursor = next
  } while (cursor)
  return candidates
}

/**
 * Verifies a line. A record counts only in the folder that it was signed for, so that nobody can copy it to another
 * channel or day.
 */
export function recordIn(
  file: MessageFile,
  line: Buffer,
  { health }: MessageSource,
): SignedRecord | undefined {
  const record = openRecord(line)
  if (!record && isNewerRecord(line)) health.metNewerRecord()
  const isInPlace =
    record?.station === file.station &&
    record.fields.channel === file.channel &&
    [dayOf(record.time), RULES_FOLDER].includes(file.day) &&
    (!isPrivate(file.channel) || isPartyTo(file.channel, record.sender))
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
