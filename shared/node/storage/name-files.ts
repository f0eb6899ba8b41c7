// Reads the files that give a channel its name. Each holds one record and never changes, so it is read only once.
import pLimit from 'p-limit'
import { nameRecordSchema } from '../../common/format/records'
import {
  channelPath,
  TAGGED_FILE_NAME,
  namePath,
  namesPath,
  nameTagOf,
} from '../../common/format/share-paths'
import type { FileProblem } from '../../common/model/gaps'
import { MAX_NAME_FILES } from '../../common/model/limits'
import { replacedBy, type NameRecord } from '../../common/network/given-names'
import { openRecord } from '../crypto/signed-records'
import { asFileProblem, type Share } from '../share/share'
import { wholeLines } from './message-files'

const MAX_FILE_BYTES = 32 * 1024
const FILES_AT_ONCE = 16

/** "restricted" says that the whole channel is closed to us, and "too many" that the folder has too many files. */
type NamesProblem = FileProblem | 'restricted' | 'too many'

export interface NamesReading {
  records: readonly NameRecord[]
  /** The tags of all the files, readable or not. It is undefined if they could not be listed. */
  tags?: readonly string[]
  /** Why the record that is in force may be missing. */
  problem?: NamesProblem
}

async function readNameFile(share: Share, channel: number, tag: string): Promise<NameRecord | FileProblem> {
  const bytes = await share.read(namePath(channel, tag), 0, MAX_FILE_BYTES).catch(asFileProblem)
  if (typeof bytes === 'string') return bytes
  const [first] = wholeLines(bytes)
  const record = first && openRecord(first.line)
  const fields = nameRecordSchema.safeParse(record?.fields).data
  if (!record || fields?.channel !== channel || nameTagOf(record.id) !== tag) return 'damaged'
  const { name, handle, replaces } = fields
  return { tag, time: record.time, name, by: { handle, sender: record.sender }, replaces }
}

async function listTags(share: Share, channel: number): Promise<string[] | NamesProblem> {
  const listing = await share.list(namesPath(channel), TAGGED_FILE_NAME).catch(asFileProblem)
  if (typeof listing !== 'string')
    return listing.files.length > MAX_NAME_FILES
      ? 'too many'
      : listing.files.map((name) => name.replace('.json', ''))
  const above = await share.list(channelPath(channel), /^$/).catch(asFileProblem)
  return typeof above === 'string' ? 'restricted' : listing
}

/**
 * Brings the `known` records of a channel up to date. None of them is dropped unless the reading is complete. Rejects
 * only if the share itself fails.
 * @param announced The tag of a record that a marker has told of.
 */
export async function readNameFiles(
  share: Share,
  channel: number,
  known: readonly NameRecord[],
  announced?: string,
): Promise<NamesReading> {
  const listed = await listTags(share, channel)
  if (typeof listed === 'string') return { records: known, problem: listed }
  const knownByTag = new Map(known.map((record) => [record.tag, record]))
  // A cached listing can lack a new file, so each one that we know of in another way is opened by its name.
  const tags = [
    ...new Set([...listed, ...knownByTag.keys(), ...(announced === undefined ? [] : [announced])]),
  ]
  const outcomes = await pLimit(FILES_AT_ONCE).map(tags, async (tag) => {
    const isListed = listed.includes(tag)
    const found = (isListed ? knownByTag.get(tag) : undefined) ?? (await readNameFile(share, channel, tag))
    return found === 'missing' && !isListed ? [] : [{ tag, found }]
  })
  const files = outcomes.flat()
  const records = files.flatMap(({ found }) => (typeof found === 'string' ? [] : found))
  const replaced = replacedBy(records)
  // A file that has been replaced no longer matters, whatever is in it.
  const [problem] = files.flatMap(({ tag, found }) =>
    typeof found === 'string' && !replaced.has(tag) ? found : [],
  )
  const kept =
    problem === undefined ? [] : known.filter(({ tag }) => !records.some((each) => each.tag === tag))
  return { records: [...records, ...kept], tags: files.map(({ tag }) => tag), problem }
}
