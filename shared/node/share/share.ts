import { codeOf } from '../../common/model/errors'
import type { SharePath } from '../../common/format/share-paths'
import type { SearchPrefilter } from './search-prefilter'

/** The names in a folder. Symbolic links, pipes and devices are in neither list. */
export interface Listing {
  files: string[]
  folders: string[]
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
  /** Where to continue. It is absent when all jobs are done. */
  next?: ScanCursor
}

/**
 * Every operation on the shared folder. Writing makes the folders on the way, but never the share itself. No
 * operation follows a symbolic link inside the share. Failures carry Node's error codes.
 */
export interface ShareFiles {
  /**
   * A folder that does not exist yet is listed as empty. The call fails with ENOENT only if the whole share
   * is missing.
   * @param only Lists only the names that match, so that a mass of stray names is not sent between processes.
   */
  list(folder: SharePath, only?: RegExp): Promise<Listing>
  /** Whether a file system is mounted at the share's own folder. */
  isMountPoint(): Promise<boolean>
  /** Gives fewer bytes than `length` at the end of the file. */
  read(file: SharePath, offset: number, length: number): Promise<Buffer>
  /** Reads from about `length` bytes before the end, and says where that was. */
  readEnd(file: SharePath, length: number): Promise<{ offset: number; bytes: Buffer }>
  /** Scans the jobs' message files for a short time. To continue, call again with the result's `next` as `from`. */
  scan(jobs: readonly ScanJob[], from?: ScanCursor): Promise<ScanResult>
  /** Resolves once the server has the text on its disk. */
  append(file: SharePath, data: string | Uint8Array): Promise<void>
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

export interface Share extends ShareFiles {
  close(): Promise<void>
}

/** @param onChange Gets the name of what changed in the watched folder. */
export type OpenShare = (directory: string, onChange: (name: string) => void) => Share

export type ShareOperation = keyof ShareFiles

export interface HelperRequest {
  id: number
  operation: ShareOperation
  args: unknown[]
}

export type HelperMessage =
  | { type: 'result'; id: number; value: unknown }
  | { type: 'failure'; id: number; message: string; code?: string }
  | { type: 'change'; name: string }

export const shareError = (code: string | undefined, message: string): Error =>
  Object.assign(new Error(message), { code })

/** Whether access to one file or folder was denied, while the share itself is there. */
export const isDenied = (error: unknown): boolean =>
  ['EACCES', 'EPERM', 'EROFS', 'ELOOP'].includes(codeOf(error) ?? '')

/** Whether the share, or the helper process that talks to it, has stopped answering. */
export const isCutOff = (error: unknown): boolean =>
  ['ETIMEDOUT', 'ECONNRESET', 'ECONNABORTED', 'ENETUNREACH', 'EHOSTUNREACH', 'EHOSTDOWN', 'EPIPE'].includes(
    codeOf(error) ?? '',
  )

/**
 * For `.catch()`: gives `fallback` for a file that has gone or that we may not read, so that the other files
 * are still read.
 */
export const ifUnreadable =
  <T>(fallback: T) =>
  (error: unknown): T => {
    if (isDenied(error) || ['ENOENT', 'ESTALE', 'EBUSY', 'ENOTDIR'].includes(codeOf(error) ?? ''))
      return fallback
    throw error
  }
