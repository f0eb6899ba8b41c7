import { codeOf } from '../../common/model/errors'
import type { SharePath } from '../../common/format/share-paths'
import type { SearchPrefilter } from './search-prefilter'

/** Links, pipes and devices are in neither list. */
export interface Listing {
  files: string[]
  folders: string[]
}

export interface ScanJob {
  folder: SharePath
  sieve: SearchPrefilter
}

/** Where a sifting has got to. `job` is a place in the list of them. */
export interface Cursor {
  job: number
  name: string
  offset: number
}

export interface ScanResult {
  /** By file. The lines are in latin1, a character a byte. */
  found: { job: number; name: string; lines: string[] }[]
  /** Absent when all are done. */
  next?: Cursor
}

/**
 * All that is ever done to the shared folder. Writing makes the folders on the way, but never the share
 * itself. Nothing follows a link inside it. Failures carry Node's error codes.
 */
export interface ShareFiles {
  /**
   * A folder that is not there yet is empty. It fails with ENOENT only if the whole share is missing.
   * @param only Keeps a heap of stray names from being sent on.
   */
  list(folder: SharePath, only?: RegExp): Promise<Listing>
  /** Whether a file system is mounted at the share's own folder. */
  isMountPoint(): Promise<boolean>
  /** Gives fewer bytes than `length` at the end of the file. */
  read(file: SharePath, offset: number, length: number): Promise<Buffer>
  /** Reads from about `length` bytes before the end, and says where that was. */
  readEnd(file: SharePath, length: number): Promise<{ offset: number; bytes: Buffer }>
  /** Looks through folders' message files for a moment, and says where to go on. */
  sift(jobs: readonly ScanJob[], from?: Cursor): Promise<ScanResult>
  /** Resolves once the server has the text on its disk. */
  append(file: SharePath, data: string | Uint8Array): Promise<void>
  /** Gives the time of the write by the server's clock. */
  overwrite(file: SharePath, text: string): Promise<number>
  /** Fails with EEXIST if the file is there. */
  create(file: SharePath, text: string): Promise<void>
  rename(folder: SharePath, from: string, to: string): Promise<void>
  remove(file: SharePath): Promise<void>
  makeFolder(folder: SharePath): Promise<void>
  /** Fails unless it is empty. */
  removeFolder(folder: SharePath): Promise<void>
  /** Reports changes in this folder, in place of any watched before, on shares that give events at all. */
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

/** This file or folder is closed to us, while the share itself is there. */
export const isDenied = (error: unknown): boolean =>
  ['EACCES', 'EPERM', 'EROFS', 'ELOOP'].includes(codeOf(error) ?? '')

/** The share, or the helper that talks to it, has stopped answering. */
export const isCutOff = (error: unknown): boolean =>
  ['ETIMEDOUT', 'ECONNRESET', 'ECONNABORTED', 'ENETUNREACH', 'EHOSTUNREACH', 'EHOSTDOWN', 'EPIPE'].includes(
    codeOf(error) ?? '',
  )

/** For `.catch()`: one file that has gone, or is closed to us, must not stop the reading of the others. */
export const ifUnreadable =
  <T>(fallback: T) =>
  (error: unknown): T => {
    if (isDenied(error) || ['ENOENT', 'ESTALE', 'EBUSY', 'ENOTDIR'].includes(codeOf(error) ?? ''))
      return fallback
    throw error
  }
