import { codeOf } from '../../common/errors'
import {
  channelPath,
  dayOf,
  dayPath,
  DAY_NAME,
  MESSAGE_FILE_NAME,
  parseMessageFileName,
  type SharePath,
} from '../../common/format/layout'
import { isNewerRecord, openRecord, type Signed } from '../crypto/envelope'
import type { Share } from '../share/share'
import { isDenied, type Health } from './health'

export const NEWLINE = 0x0a

/** Shorter lines cannot be records, and are not worth a look. */
export const MIN_RECORD_BYTES = 16

/** A reader gives up on a file after this much without a record in it. */
export const MAX_JUNK_BYTES = 4 * 1024 * 1024

export interface MessageFile {
  path: SharePath
  channel: number
  day: string
  station: string
  part: number
}

/** What it takes to read message files. */
export interface Source {
  share: Share
  health: Pick<Health, 'metNewerRecord'>
}

/** For `.catch()`: one file that has gone, or is closed to us, must not stop the reading of the others. */
export const ifUnreadable =
  <T>(fallback: T) =>
  (error: unknown): T => {
    if (isDenied(error) || ['ENOENT', 'ESTALE', 'EBUSY', 'ENOTDIR'].includes(codeOf(error) ?? ''))
      return fallback
    throw error
  }

/** Oldest first. */
export async function listDays(share: Share, channel: number): Promise<string[]> {
  return (await share.list(channelPath(channel), DAY_NAME)).folders.sort()
}

export async function listMessageFiles(share: Share, channel: number, day: string): Promise<MessageFile[]> {
  const { files } = await share
    .list(dayPath(channel, day), MESSAGE_FILE_NAME)
    .catch(ifUnreadable({ files: [] }))
  return files.flatMap((name) => {
    const writer = parseMessageFileName(name)
    return writer ? { path: [...dayPath(channel, day), name], channel, day, ...writer } : []
  })
}

/** A record counts only where its signer put it, so that it cannot be replayed on another channel or day. */
export function recordIn(file: MessageFile, line: Buffer, { health }: Source): Signed | undefined {
  const record = openRecord(line)
  if (!record && isNewerRecord(line)) health.metNewerRecord()
  const isInPlace =
    record?.station === file.station &&
    record.fields.channel === file.channel &&
    dayOf(record.time) === file.day
  return isInPlace ? record : undefined
}

/** The lines of `bytes` that have their line end, without it, each with the place after it. */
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
