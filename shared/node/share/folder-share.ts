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
  writeAt,
} from './file-calls'
import { FolderWalker, ifNotAllowed, includesChat } from './folder-walker'
import {
  fileProblemOf,
  isDenied,
  NO_CHAT_LEFT,
  wholeShareError,
  type FileVersion,
  type FolderFacts,
  type ScanCursor,
  type Listing,
  type Share,
  type ScanResult,
  type ScanJob,
} from './share'
import { readingPlainFile, writingPlainFile, type FileRead } from './plain-files'
import { SCAN_BYTES, scanFolders } from './scan-folders'

const { O_WRONLY, O_APPEND, O_CREAT, O_EXCL } = constants

const SPARE_BYTES = 2048

/** A read up to this size does not wait to learn the size of its file. */
const SMALL_READ_BYTES = 64 * 1024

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

  async list(folder: SharePath, only?: RegExp, withTag?: true): Promise<Listing> {
    if (withTag) {
      // The listing meets the same failure, and knows what to make of it.
      const version = await this.versionOf(folder).catch(() => undefined)
      return { ...(await this.list(folder, only)), tag: version?.tag }
    }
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
    for (const entry of wanted) if (entry.isDirectory()) this.folders.noteChecked([...folder, entry.name])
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
    const resolving = realPathOf(this.root).catch(() => this.root)
    const [folder, { dev, ino, mtimeMs }] = await Promise.all([resolving, stat(this.root)])
    const facts = { realPath: folder, id: `${dev}:${ino}`, changedAt: mtimeMs }
    try {
      return { ...facts, isMountPoint: dev !== (await stat(dirname(folder))).dev }
    } catch (error) {
      // Only Windows lets a user reach a folder without any right to the one above, and it has no mount there to drop.
      if (isDenied(error)) return { ...facts, isMountPoint: false }
      throw error
    }
  }

  async versionOf(path: SharePath): Promise<FileVersion> {
    const stats = await this.reading(path, lstat)
    if (stats.isDirectory()) this.folders.noteChecked(path)
    return { size: stats.size, tag: `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` }
  }

  async rightsOf(path: SharePath): Promise<{ uid: number; mode: number }> {
    const { uid, mode } = await (path.length === 0 ? stat(this.root) : this.pathForReading(path).then(lstat))
    return { uid, mode }
  }

  read(file: SharePath, offset: number, length: number): Promise<Buffer> {
    return this.readingFile(file, async (descriptor, size) => {
      if (length <= SMALL_READ_BYTES) return bytesAt(descriptor, offset, length)
      // Most reads find one line or nothing, so try a small buffer first. A large one each time would keep
      // the garbage collector busy.
      const likely = Math.min(length, Math.max(0, (await size) - offset) + SPARE_BYTES)
      const bytes = await bytesAt(descriptor, offset, likely)
      return bytes.length < likely || likely === length ? bytes : bytesAt(descriptor, offset, length)
    })
  }

  readEnd(file: SharePath, length: number): Promise<{ offset: number; bytes: Buffer }> {
    return this.readingFile(file, async (descriptor, size) => {
      const offset = Math.max(0, (await size) - length)
      // The size may come from a cache and be too small, so read on past it.
      return { offset, bytes: await bytesAt(descriptor, offset, 2 * length) }
    })
  }

  async writtenAt(file: SharePath): Promise<number> {
    return (await lstat(await this.pathForReading(file))).mtimeMs
  }

  scan(jobs: readonly ScanJob[], from?: ScanCursor): Promise<ScanResult> {
    const buffer = this.scanBuffers.pop() ?? Buffer.allocUnsafe(SCAN_BYTES)
    const readChunk = (file: SharePath, offset: number) =>
      this.readingFile(file, async (descriptor) =>
        buffer.subarray(0, await readAt(descriptor, buffer, offset)),
      )
    const list: Share['list'] = (folder, only) => this.list(folder, only)
    return scanFolders({ list, readChunk }, jobs, from).finally(() => this.scanBuffers.push(buffer))
  }

  async append(file: SharePath, text: string): Promise<void> {
    await this.write(file, 'append', text)
  }

  async writeAt(file: SharePath, offset: number, bytes: Uint8Array): Promise<void> {
    const { folder } = await this.folders.forWriting(file.slice(0, -1))
    await writingPlainFile(join(folder, ...file.slice(-1)), 0, async (descriptor) => {
      for (let done = 0; done < bytes.length;)
        done += await writeAt(descriptor, bytes.subarray(done), offset + done)
      await fsync(descriptor)
    })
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
    const chokidar = await import('chokidar')
    void this.close()
    const watcher = new chokidar.FSWatcher({
      depth: 0,
      ignoreInitial: true,
      followSymlinks: false,
      // Only raw events are used, so chokidar need not track the entries.
      ignored: (other) => basename(other) !== basename(path),
    })
    // Its first scan would still look at each entry, which holds up a start on a slow link. No option turns that off.
    Object.assign(watcher, { createScanStream: () => undefined })
    this.watcher = watcher.add(path)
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

  private readingFile<T>(file: SharePath, read: FileRead<T>): Promise<T> {
    return this.reading(file, (path) => readingPlainFile(path, read))
  }

  /** A failure is put down to the file only after a look has shown that the share is still there. */
  private async reading<T>(file: SharePath, use: (path: string) => Promise<T>): Promise<T> {
    try {
      return await use(await this.pathForReading(file))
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

  private async write(file: SharePath, how: WriteMode, text: string): Promise<string> {
    const { folder, stats } = await this.folders.forWriting(file.slice(0, -1))
    const path = join(folder, ...file.slice(-1))
    const fill = async (descriptor: number): Promise<void> => {
      if (text === '') return
      await writeAll(descriptor, text)
      await fsync(descriptor)
    }
    // Truncate after opening: Windows refuses O_TRUNC without O_CREAT, and O_CREAT would make a missing file
    // without giving it its folder's group.
    const replace = (descriptor: number) => ftruncate(descriptor).then(() => fill(descriptor))
    try {
      if (how === 'append') await writingPlainFile(path, O_APPEND, fill)
      if (how === 'overwrite') await writingPlainFile(path, 0, replace)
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

async function bytesAt(descriptor: number, offset: number, length: number): Promise<Buffer> {
  const buffer = Buffer.allocUnsafe(length)
  return buffer.subarray(0, await readAt(descriptor, buffer, offset))
}
