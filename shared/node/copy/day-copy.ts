// One day of one conversation in memory, and the pack: the file in which the copy keeps it.
import type { SharePath } from '../../common/format/share-paths'
import { shareError, type Listing, type ShareReader } from '../share/share'

export interface CopiedFile {
  /** The file's version on the share from just before it was read. */
  tag: string
  bytes: Buffer
}

export interface DayCopy {
  listing: Listing
  /** By name. A file that could not be read has the error that its reading gave. */
  files: ReadonlyMap<string, CopiedFile | Error>
}

export const dayOfFiles = (files: DayCopy['files']): DayCopy => ({
  listing: { files: [...files.keys()], folders: [] },
  files,
})

export const readableFilesOf = ({ files }: DayCopy): [string, CopiedFile][] =>
  [...files].flatMap(([name, file]) => (file instanceof Error ? [] : [[name, file]]))

type PackHeader = [name: string, tag: string, length: number][]

/** A pack is a line of JSON that lists the files, followed by their bytes as they are on the share. */
export function packDay(day: DayCopy): Buffer {
  const files = readableFilesOf(day).sort(([a], [b]) => (a < b ? -1 : 1))
  const header: PackHeader = files.map(([name, { tag, bytes }]) => [name, tag, bytes.length])
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...files.map(([, { bytes }]) => bytes)])
}

/** Call only for a pack whose checksum is right. */
export function unpackDay(pack: Buffer): DayCopy {
  let end = pack.indexOf('\n') + 1
  const header = JSON.parse(pack.toString('utf8', 0, end)) as PackHeader
  return dayOfFiles(
    new Map(header.map(([name, tag, length]) => [name, { tag, bytes: pack.subarray(end, (end += length)) }])),
  )
}

/** Answers for the day's folder as the share would. */
export function readerOfDay({ listing, files }: DayCopy): Omit<ShareReader, 'scan'> {
  const bytesOf = (path: SharePath) => {
    const file = files.get(path.at(-1) ?? '') ?? shareError('ENOENT', 'no such file')
    return file instanceof Error ? Promise.reject(file) : Promise.resolve(file.bytes)
  }
  return {
    list: () => Promise.resolve(listing),
    read: async (path, offset, length) => (await bytesOf(path)).subarray(offset, offset + length),
    async readEnd(path, length) {
      const bytes = await bytesOf(path)
      const offset = Math.max(0, bytes.length - length)
      return { offset, bytes: bytes.subarray(offset) }
    },
  }
}
