// Reads and writes the files that say who is in a group. Each holds one record and never changes.
import pLimit from 'p-limit'
import {
  TAGGED_FILE_NAME,
  groupChangePath,
  groupChangesPath,
  INVITATION_NAME,
  invitationPath,
  invitationsPath,
  nameTagOf,
} from '../../common/format/share-paths'
import { groupChannel, type GroupChannel } from '../../common/model/channels'
import { codeOf } from '../../common/model/errors'
import { MAX_RECORD_BYTES } from '../../common/model/limits'
import { openRecord, type SignedRecord } from '../crypto/signed-records'
import { shareError, type Share } from '../share/share'
import { NEWLINE, wholeLines } from './message-files'

export const FILES_AT_ONCE = 16

/** A verified record, with its exact text so that it can be stored again. */
export interface StoredRecord extends SignedRecord {
  line: string
}

export function storedRecordsIn(bytes: Buffer): StoredRecord[] {
  return wholeLines(bytes).flatMap(({ line }) => {
    const record = openRecord(line)
    return record ? { ...record, line: `${line.toString()}\n` } : []
  })
}

/** The groups to which someone says that this key has been added. Anyone can say so, so it only tells where to look. */
export async function listInvitations(share: Share, fingerprint: string): Promise<GroupChannel[]> {
  const { files } = await share.list(invitationsPath(fingerprint), INVITATION_NAME)
  return [...new Set(files.map((name) => groupChannel(name.slice(0, name.indexOf('.')))))]
}

export async function listChangeTags(share: Share, channel: GroupChannel): Promise<string[]> {
  const { files } = await share.list(groupChangesPath(channel), TAGGED_FILE_NAME)
  return files.map((name) => name.replace('.json', ''))
}

/**
 * A file without the record that its name promises fails as a damaged one. One without a line end counts as missing: it
 * is being written, or its write broke off and its author was told so.
 */
export async function readChangeFile(
  share: Share,
  channel: GroupChannel,
  tag: string,
): Promise<StoredRecord> {
  const bytes = await share.read(groupChangePath(channel, tag), 0, MAX_RECORD_BYTES + 1)
  if (!bytes.includes(NEWLINE)) throw shareError('ENOENT', 'it is not finished')
  const [record] = storedRecordsIn(bytes)
  if (!record || nameTagOf(record.id) !== tag) throw shareError('EIO', 'it is damaged')
  return record
}

const ifThere = (error: unknown): void => {
  if (codeOf(error) !== 'EEXIST') throw error
}

export const writeChangeFile = (
  share: Share,
  channel: GroupChannel,
  { id, line }: Pick<StoredRecord, 'id' | 'line'>,
): Promise<void> => share.create(groupChangePath(channel, nameTagOf(id)), line).catch(ifThere)

export async function writeInvitations(
  { share, station }: { share: Share; station: string },
  channel: GroupChannel,
  fingerprints: readonly string[],
): Promise<void> {
  await pLimit(FILES_AT_ONCE).map(fingerprints, (fingerprint) =>
    share.create(invitationPath(fingerprint, channel, station), '').catch(ifThere),
  )
}
