// Opens files on the share that exist already. A symbolic link is refused, and so is a pipe, without waiting on it.
import { constants } from 'node:fs'
import { close, fstat, lstat, open } from './file-calls'
import { shareError } from './share'

const { O_RDONLY, O_WRONLY, O_NOFOLLOW, O_NONBLOCK } = constants

const notPlain = (path: string): Error => shareError('ELOOP', `${path} is not a plain file`)

async function openUnlessLink(path: string, flags: number): Promise<number> {
  if (process.platform !== 'win32') return open(path, flags | O_NOFOLLOW | O_NONBLOCK)
  // Windows has neither of those flags, so there the file is checked before it is opened.
  if (!(await lstat(path)).isFile()) throw notPlain(path)
  return open(path, flags)
}

async function sizeOfPlainFile(descriptor: number, path: string): Promise<number> {
  const stats = await fstat(descriptor)
  if (!stats.isFile()) throw notPlain(path)
  return stats.size
}

/** It must read at an offset. That fails on a pipe, so it need not wait to hear that the file is a plain one. */
export type FileRead<T> = (descriptor: number, size: Promise<number>) => Promise<T>

export async function readingPlainFile<T>(path: string, read: FileRead<T>): Promise<T> {
  const descriptor = await openUnlessLink(path, O_RDONLY)
  const size = sizeOfPlainFile(descriptor, path)
  const reading = read(descriptor, size)
  await Promise.allSettled([size, reading])
  // Nothing was written, so nothing depends on how the closing ends.
  close(descriptor).catch(() => undefined)
  await size
  return reading
}

export async function writingPlainFile(
  path: string,
  flags: number,
  write: (descriptor: number) => Promise<void>,
): Promise<void> {
  const descriptor = await openUnlessLink(path, O_WRONLY | flags)
  try {
    await sizeOfPlainFile(descriptor, path)
    await write(descriptor)
  } finally {
    // NFS may report a failed write only when the file is closed.
    await close(descriptor)
  }
}
