import { codeOf } from '../../common/model/errors'
import type { FileProblem, GapCause } from '../../common/model/gaps'
import type { SharePath } from '../../common/format/share-paths'
import type { SearchPrefilter } from './search-prefilter'

/** The names in a folder. Pipes and devices are left out. */
export interface Listing {
  files: string[]
  folders: string[]
  /** Symbolic links. They are never followed, but someone may have moved history to where they lead. */
  links?: string[]
  /** The folder does not exist. That is usual for a channel or a day on which nobody has spoken. */
  isMissing?: true
  /** The share's top folder has none of the format's names. It is a new share, or a wrong or unmounted folder. */
  hasNoChat?: true
  /** If it was asked for, the tag of the folder's own version. */
  tag?: string
}

/** The names that may stand for history. Reading a link fails, and so the gap is reported like any other. */
export const withLinks = (listing: Listing, kind: 'files' | 'folders'): string[] =>
  listing[kind].concat(listing.links ?? [])

/** What tells the share's top folder from another folder that has the same path at another time. */
export interface FolderFacts {
  /** Whether a file system is mounted at the folder itself. */
  isMountPoint: boolean
  /** Its path with links and mapped drives resolved, where that is possible. */
  realPath: string
  id: string
  /** When a name was last added to the folder or removed from it. */
  changedAt: number
}

/** What the file system says of a file or folder. It may come from a cache that is up to a minute old. */
export interface FileVersion {
  size: number
  /** Differs after a write, a restore or a change of permissions. */
  tag: string
}

/** A folder of message files to scan, and which of their lines to keep. */
export interface ScanJob {
  folder: SharePath
  prefilter: SearchPrefilter
}

/** How far a scan has got: an index into the list of jobs, the name of a file, and an offset in that file. */
export interface ScanCursor {
  job: number
  name: string
  offset: number
}

export interface ScanResult {
  /** The lines that were kept, by file. They are in latin1, with one character for each byte. */
  found: { job: number; name: string; lines: string[] }[]
  /** What could not be scanned. Without `name` it is the job's folder, and "missing" if that does not exist. */
  skipped: { job: number; name?: string; cause: GapCause; hasNoChat?: true }[]
  /** Where to continue. It is absent when all jobs are done. */
  next?: ScanCursor
}

/**
 * Every operation on the shared folder. Writing makes the folders on the way, but never the share itself. No
 * operation follows a symbolic link inside the share. Failures carry Node's error codes.
 */
export interface ShareFiles {
  /**
   * A folder that does not exist is no failure, and gives `isMissing`. The call fails with ENOENT only if the whole
   * share is missing.
   * @param only Lists only the names that match, so that a mass of stray names is not sent between processes.
   */
  list(folder: SharePath, only?: RegExp, withTag?: true): Promise<Listing>
  describeFolder(): Promise<FolderFacts>
  versionOf(path: SharePath): Promise<FileVersion>
  /** The Unix owner and mode of a file or folder. Windows and mounted Windows shares make them up. */
  rightsOf(path: SharePath): Promise<{ uid: number; mode: number }>
  /** Gives fewer bytes than `length` at the end of the file. */
  read(file: SharePath, offset: number, length: number): Promise<Buffer>
  /** Reads from about `length` bytes before the end, and says where that was. */
  readEnd(file: SharePath, length: number): Promise<{ offset: number; bytes: Buffer }>
  /** When a file was last written, by the server's clock. It may come from a cache, and a copy or a restore changes it. */
  writtenAt(file: SharePath): Promise<number>
  /** Scans the jobs' message files for a short time. To continue, call again with the result's `next` as `from`. */
  scan(jobs: readonly ScanJob[], from?: ScanCursor): Promise<ScanResult>
  /** Resolves once the server has the text on its disk. */
  append(file: SharePath, text: string): Promise<void>
  /** Writes into a file that exists. Unlike an append, it does no harm if it is repeated or lands late. */
  writeAt(file: SharePath, offset: number, bytes: Uint8Array): Promise<void>
  /** Gives the time of the write by the server's clock. */
  overwrite(file: SharePath, text: string): Promise<number>
  /** Fails with EEXIST if the file is there. */
  create(file: SharePath, text: string): Promise<void>
  rename(folder: SharePath, from: string, to: string): Promise<void>
  remove(file: SharePath): Promise<void>
  makeFolder(folder: SharePath): Promise<void>
  /** Fails unless the folder is empty. */
  removeFolder(folder: SharePath): Promise<void>
  /**
   * Reports changes in this folder, if the share gives change events at all. Any folder watched before is no
   * longer watched.
   */
  watch(folder: SharePath): Promise<void>
}

/** The operations by which history is read. The local copy offers them too. */
export type ShareReader = Pick<ShareFiles, 'list' | 'read' | 'readEnd' | 'scan'>

export interface Share extends ShareFiles {
  close(): Promise<void>
}

/** Gives a share that lists in another way, and does everything else as `share` does. */
export const withList = (share: Share, list: Share['list']): Share =>
  Object.assign(Object.create(share) as Share, { list })

/** @param onChange Gets the name of what changed in the watched folder. */
export type OpenShare = (directory: string, onChange: (name: string) => void) => Share

export type ShareOperation = keyof ShareFiles

export interface HelperRequest {
  id: number
  operation: ShareOperation
  args: unknown[]
}

export type HelperMessage =
  | { type: 'result'; id: number; value: unknown; isSlow: boolean }
  | { type: 'failure'; id: number; message: string; code?: string; isWholeShare: boolean; isSlow: boolean }
  | { type: 'change'; name: string }

export const shareError = (code: string | undefined, message: string): Error =>
  Object.assign(new Error(message), { code })

/** An error that concerns the share itself, although its code could also be that of a single file. */
export const wholeShareError = (code: string | undefined, message: string): Error =>
  Object.assign(shareError(code, message), { isWholeShare: true })

export const isWholeShareError = (error: unknown): boolean =>
  error instanceof Object && 'isWholeShare' in error

export const NO_CHAT_LEFT = 'the chat that was in it has gone, so its drive may not be connected'

const FILE_PROBLEMS: Partial<Record<string, FileProblem>> = {
  ENOENT: 'missing',
  ESTALE: 'missing',
  ENOTDIR: 'missing',
  EACCES: 'forbidden',
  EPERM: 'forbidden',
  EROFS: 'forbidden',
  ELOOP: 'link',
  EBUSY: 'in use',
  EIO: 'damaged',
  ENXIO: 'damaged',
  // Windows gives this for a lost network, but also for one file that a cloud or an archive cannot fetch.
  UNKNOWN: 'damaged',
}

/** What a failed read says about its one file or folder. It is undefined if the share itself has failed. */
export const fileProblemOf = (error: unknown): FileProblem | undefined =>
  isWholeShareError(error) ? undefined : FILE_PROBLEMS[codeOf(error) ?? '']

/** For `.catch()` on a read: gives the problem of the one file or folder, and throws if the share itself has failed. */
export function asFileProblem(error: unknown): FileProblem {
  const problem = fileProblemOf(error)
  if (problem === undefined) throw error
  return problem
}

/** Whether one file or folder is closed to us, by its rights or by being a link, while the share itself is there. */
export const isDenied = (error: unknown): boolean =>
  ['forbidden', 'link'].includes(fileProblemOf(error) ?? '')

/** Whether the share, or the helper process that talks to it, has stopped answering. */
export const isCutOff = (error: unknown): boolean =>
  ['ETIMEDOUT', 'ECONNRESET', 'ECONNABORTED', 'ENETUNREACH', 'EHOSTUNREACH', 'EHOSTDOWN', 'EPIPE'].includes(
    codeOf(error) ?? '',
  )
