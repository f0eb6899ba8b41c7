// Brings the copy of one day up to date with the share, and reads only the files that have changed.
import { MESSAGE_FILE_NAME, type SharePath } from '../../common/format/share-paths'
import { fileProblemOf, withLinks, type FileVersion, type Share } from '../share/share'
import type { Throttle } from '../share/throttle'
import type { CopiedFile, DayCopy } from './day-copy'

/** A larger day is read from the share each time, a part at a time. This is about 20,000 lines. */
export const MAX_DAY_BYTES = 8 * 1024 * 1024

export interface DaySource {
  share: Share
  throttle: Throttle
}

/** For `.catch()`: gives the error if it concerns one file only. */
function asFileError(error: unknown): Error {
  if (error instanceof Error && fileProblemOf(error)) return error
  throw error
}

/** Reads to the end, since `size` may be out of date. It stops once it has more than any day may have. */
async function readWhole({ share, throttle }: DaySource, path: SharePath, size: number): Promise<Buffer> {
  const pieces: Buffer[] = []
  for (let done = 0, isFull = true; isFull && done <= MAX_DAY_BYTES;) {
    isFull = await throttle.down.piece(done <= size ? size - done + 1 : MAX_DAY_BYTES, async (length) => {
      const piece = await share.read(path, done, length)
      pieces.push(piece)
      done += piece.length
      return piece.length === length
    })
  }
  return Buffer.concat(pieces)
}

async function fetchFile(
  source: DaySource,
  path: SharePath,
  { size, tag }: FileVersion,
  known: CopiedFile | Error | undefined,
  mayGrow: boolean,
): Promise<CopiedFile> {
  // A network file system can show zeros in place of bytes that were only just appended.
  if (known && !(known instanceof Error) && known.tag === tag && !known.bytes.includes(0)) {
    // The version may come from a cache, so only a read shows that a file which can still grow has not grown.
    const readOn = () => source.share.read(path, known.bytes.length, 1)
    if (!mayGrow || (await source.throttle.down.call(readOn)).length === 0) return known
  }
  return { tag, bytes: await readWhole(source, path, size) }
}

/** Gives undefined for a day that is too large. It fails as a listing of the day's folder does. */
export async function fetchDay(
  source: DaySource,
  folder: SharePath,
  known: DayCopy | undefined,
  mayGrow: boolean,
): Promise<DayCopy | undefined> {
  const { share, throttle } = source
  const listing = await throttle.down.call(() => share.list(folder, MESSAGE_FILE_NAME))
  const versions = await Promise.all(
    withLinks(listing, 'files').map(async (name) => {
      const version = await throttle.down.call(() => share.versionOf([...folder, name])).catch(asFileError)
      return [name, version] as const
    }),
  )
  if (versions.reduce((sum, [, each]) => sum + (each instanceof Error ? 0 : each.size), 0) > MAX_DAY_BYTES)
    return undefined
  const files = await Promise.all(
    versions.map(async ([name, version]) => {
      if (version instanceof Error) return [name, version] as const
      const fetching = fetchFile(source, [...folder, name], version, known?.files.get(name), mayGrow)
      return [name, await fetching.catch(asFileError)] as const
    }),
  )
  const isCutShort = files.some(([, file]) => !(file instanceof Error) && file.bytes.length > MAX_DAY_BYTES)
  return isCutShort ? undefined : { listing, files: new Map(files) }
}
