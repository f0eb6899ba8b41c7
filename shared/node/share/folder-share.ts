import { constants, fchmod, fchown, type Dirent, type Stats } from 'node:fs'
import { rmdir } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import type { FSWatcher } from 'chokidar'
import { codeOf, ifMissing, messageOf } from '../../common/model/errors'
import type { SharePath } from '../../common/format/share-paths'
import { BRIEF_RETRY_MS, realPathOf, removeFile, retryWhileInUse } from '../util/portable-fs'
import {
  close,
  entriesOf,
  fstat,
  fsync,
  ftruncate,
  lstat,
  open,
  readAt,
  rename,
  stat,
  writeAll,
} from './file-calls'
import { FolderWalker, ifNotAllowed, includesChat } from './folder-walker'
import {
  fileProblemOf,
  isDenied,
  NO_CHAT_LEFT,
  shareError,
  wholeShareError,
  type FolderFacts,
  type ScanCursor,
  type Listing,
  type Share,
  type ScanResult,
  type ScanJob,
} from './share'
import { SCAN_BYTES, scanFolders } from './scan-folders'

const { O_RDONLY, O_WRONLY, O_APPEND, O_CREAT, O_EXCL, O_NOFOLLOW, O_NONBLOCK } = constants

const SPARE_BYTES = 2048

type EntryKind = Pick<Stats, 'isFile' | 'isDirectory' | 'isSymbolicLink'>

type WriteMode = 'append' | 'overwrite' | 'create'

/** The share as plain files. Any call can hang for ever, so only the helper process uses this class directly. */
export class FolderShare implements Share {
  private readonly folders: FolderWalker
  /** The buffers are reused, because a search reads the whole history through them. */
  private readonly scanBuffers: Buffer[] = []
  private watcher?: FSWatcher

  constructor(
    private readonly root: string,
    private readonly onChange: (name: string) => void,
  ) {
    this.folders = new FolderWalker(root)
  }

  async list(folder: SharePath, only?: RegExp): Promise<Listing> {
    let entries: Dirent[]
    try {
      entries = await entriesOf(await this.folders.forReading(folder))
    } catch (error) {
      if (!fileProblemOf(error)) throw error
      const hasChat = await this.folders.hasChat()
      if (folder.length === 0) throw wholeShareError(codeOf(error), messageOf(error))
      if (codeOf(error) !== 'ENOENT') throw error
      return { files: [], folders: [], isMissing: true, ...(!hasChat && { hasNoChat: true }) }
    }
    const wanted = entries.filter(({ name }) => only?.test(name) ?? true)
    const symbolicLinkStats = await this.statSymbolicLinks(folder, wanted)
    const namesOf = (isKind: keyof EntryKind) =>
      wanted.filter((entry) => (symbolicLinkStats.get(entry) ?? entry)[isKind]()).map(({ name }) => name)
    const hasNoChat = folder.length === 0 && !includesChat(entries)
    this.folders.hasSeenChat ||= folder.length === 0 && !hasNoChat
    const links = namesOf('isSymbolicLink')
    return {
      files: namesOf('isFile'),
      folders: namesOf('isDirectory'),
      ...(links.length > 0 && { links }),
      ...(hasNoChat && { hasNoChat }),
    }
  }

  async describeFolder(): Promise<FolderFacts> {
    // Some drives cannot give a real path. If the folder cannot be reached at all, `stat` says so.
    const folder = await realPathOf(this.root).catch(() => this.root)
    const { dev, ino, mtimeMs } = await stat(folder)
    const facts = { id: `${dev}:${ino}`, changedAt: mtimeMs }
    try {
      return { ...facts, isMountPoint: dev !== (await stat(dirname(folder))).dev }
    } catch (error) {
      // Only Windows lets a user reach a folder without any right to the one above, and it has no mount there to drop.
      if (isDenied(error)) return { ...facts, isMountPoint: false }
      throw error
    }
  }

  async rightsOf(path: SharePath): Promise<{ uid: number; mode: number }> {
    const { uid, mode } = await (path.length === 0 ? stat(this.root) : this.pathForReading(path).then(lstat))
    return { uid, mode }
  }

  read(file: SharePath, offset: number, length: number): Promise<Buffer> {
    return this.reading(file, async (descriptor, size) => {
      // Most reads find one line or nothing, so try a small buffer first. A large one each time would keep
      // the garbage collector busy.
      const likely = Math.min(length, Math.max(0, size - offset) + SPARE_BYTES)
      const bytes = await bytesAt(descriptor, offset, likely)
      return bytes.length < likely || likely === length ? bytes : bytesAt(descriptor, offset, length)
    })
  }

  readEnd(file: SharePath, length: number): Promise<{ offset: number; bytes: Buffer }> {
    return this.reading(file, async (descriptor, size) => {
      const offset = Math.max(0, size - length)
      // The size may come from a cache and be too small, so read on past it.
      return { offset, bytes: await bytesAt(descriptor, offset, 2 * length) }
    })
  }

  readInto(file: SharePath, offset: number, buffer: Buffer): Promise<Buffer> {
    const fill = async (descriptor: number) => buffer.subarray(0, await readAt(descriptor, buffer, offset))
    return this.reading(file, fill)
  }

  async writtenAt(file: SharePath): Promise<number> {
    return (await lstat(await this.pathForReading(file))).mtimeMs
  }

  scan(jobs: readonly ScanJob[], from?: ScanCursor): Promise<ScanResult> {
    const buffer = this.scanBuffers.pop() ?? Buffer.allocUnsafe(SCAN_BYTES)
    return scanFolders(this, buffer, jobs, from).finally(() => this.scanBuffers.push(buffer))
  }

  async append(file: SharePath, data: string | Uint8Array): Promise<void> {
    await this.write(file, 'append', data)
  }

  async overwrite(file: SharePath, text: string): Promise<number> {
    return (await lstat(await this.write(file, 'overwrite', text))).mtimeMs
  }

  async create(file: SharePath, text: string): Promise<void> {
    await this.write(file, 'create', text)
  }

  async rename(folder: SharePath, from: string, to: string): Promise<void> {
    const { folder: path } = await this.folders.forWriting(folder)
    await retryWhileInUse(() => rename(join(path, from), join(path, to)), { EBUSY: BRIEF_RETRY_MS })
  }

  async remove(file: SharePath): Promise<void> {
    const { folder } = await this.folders.forWriting(file.slice(0, -1))
    await removeFile(join(folder, ...file.slice(-1)))
  }

  async makeFolder(folder: SharePath): Promise<void> {
    await this.folders.forWriting(folder)
  }

  async removeFolder(folder: SharePath): Promise<void> {
    await rmdir((await this.folders.forWriting(folder)).folder)
  }

  async watch(folder: SharePath): Promise<void> {
    const path = await this.folders.forReading(folder)
    const { watch } = await import('chokidar')
    void this.close()
    const watcher = watch(path, {
      depth: 0,
      ignoreInitial: true,
      followSymlinks: false,
      // Only raw events are used, so chokidar need not track the entries.
      ignored: (other) => basename(other) !== basename(path),
    })
    this.watcher = watcher
    watcher.on('raw', (_event, name: string | null) => this.onChange(basename(name ?? '')))
    await new Promise<void>((resolve) => {
      // A watcher on a disconnected share can give a flood of errors, so it is closed. Polling carries on without it.
      watcher.once('ready', resolve).on('error', () => {
        void watcher.close()
        resolve()
      })
    })
  }

  async close(): Promise<void> {
    await this.watcher?.close()
  }

  /** A failure is put down to the file only after a look has shown that the share is still there. */
  private async reading<T>(
    file: SharePath,
    use: (descriptor: number, size: number) => Promise<T>,
  ): Promise<T> {
    try {
      return await usingFile(await this.pathForReading(file), O_RDONLY, use)
    } catch (error) {
      const problem = fileProblemOf(error)
      if (problem && !(await this.folders.hasChat()) && problem === 'missing')
        throw wholeShareError('ENOTCONN', NO_CHAT_LEFT)
      throw error
    }
  }

  private async pathForReading(file: SharePath): Promise<string> {
    return join(await this.folders.forReading(file.slice(0, -1)), ...file.slice(-1))
  }

  /**
   * A Windows listing also reports a file as a symbolic link if the server has deduplicated it. Only `lstat`
   * can tell the two apart. An entry that we may not look at counts as a file, so that reading it reports the problem.
   */
  private async statSymbolicLinks(
    folder: SharePath,
    entries: readonly Dirent[],
  ): Promise<Map<Dirent, EntryKind | undefined>> {
    const asFile = (error: unknown) => {
      if (!fileProblemOf(error)) throw error
      return { isFile: () => true, isDirectory: () => false, isSymbolicLink: () => false }
    }
    const look = async (entry: Dirent) =>
      [
        entry,
        await this.pathForReading([...folder, entry.name])
          .then(lstat)
          .catch(ifMissing(undefined))
          .catch(asFile),
      ] as const
    return new Map(await Promise.all(entries.filter((entry) => entry.isSymbolicLink()).map(look)))
  }

  private async write(file: SharePath, how: WriteMode, data: string | Uint8Array): Promise<string> {
    const { folder, stats } = await this.folders.forWriting(file.slice(0, -1))
    const path = join(folder, ...file.slice(-1))
    const fill = async (descriptor: number): Promise<void> => {
      if (data.length === 0) return
      await writeAll(descriptor, data)
      await fsync(descriptor)
    }
    // Truncate after opening: Windows refuses O_TRUNC without O_CREAT, and O_CREAT would make a missing file
    // without giving it its folder's group.
    const replace = (descriptor: number) => ftruncate(descriptor).then(() => fill(descriptor))
    try {
      if (how === 'append') await usingFile(path, O_WRONLY | O_APPEND, fill)
      if (how === 'overwrite') await usingFile(path, O_WRONLY, replace)
      if (how !== 'create') return path
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error
    }
    // Whoever may read the folder may read the file, and only its owner writes it.
    const mode = 0o600 | (stats.mode & 0o044)
    const descriptor = await open(path, O_WRONLY | O_CREAT | O_EXCL, mode)
    try {
      const made = await fstat(descriptor)
      if (made.gid !== stats.gid) await promisify(fchown)(descriptor, -1, stats.gid).catch(ifNotAllowed)
      if ((made.mode & mode) !== mode) await promisify(fchmod)(descriptor, mode).catch(ifNotAllowed)
      await fill(descriptor)
    } finally {
      await close(descriptor)
    }
    return path
  }
}

/** Opens an existing plain file for `use`. A symbolic link is refused, and so is a pipe, without waiting on it. */
async function usingFile<T>(
  path: string,
  flags: number,
  use: (descriptor: number, size: number) => Promise<T>,
): Promise<T> {
  const notPlain = () => shareError('ELOOP', `${path} is not a plain file`)
  // Windows has neither O_NOFOLLOW nor O_NONBLOCK, so there the file is checked before it is opened.
  const isWindows = process.platform === 'win32'
  if (isWindows && !(await lstat(path)).isFile()) throw notPlain()
  const descriptor = await open(path, isWindows ? flags : flags | O_NOFOLLOW | O_NONBLOCK)
  try {
    const stats = await fstat(descriptor)
    if (!stats.isFile()) throw notPlain()
    return await use(descriptor, stats.size)
  } finally {
    // NFS may report a failed write only when the file is closed.
    await close(descriptor)
  }
}

async function bytesAt(descriptor: number, offset: number, length: number): Promise<Buffer> {
  const buffer = Buffer.allocUnsafe(length)
  return buffer.subarray(0, await readAt(descriptor, buffer, offset))
}
