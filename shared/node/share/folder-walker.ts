import type { Dirent, Stats } from 'node:fs'
import { chmod, lchown, mkdir, readdir } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { codeOf, messageOf } from '../../common/model/errors'
import { MANIFEST_FILE, TOP_NAMES, type SharePath } from '../../common/format/share-paths'
import { allFinished } from '../util/waiting'
import { entriesOf, lstat, stat } from './file-calls'
import { NO_CHAT_LEFT, shareError, wholeShareError } from './share'

/**
 * How long a checked folder is trusted for reading. Checking before every read would double the requests to
 * the file server.
 */
const READ_TRUST_MS = 10_000

const PERMISSION_BITS = 0o7777

/**
 * For `.catch()` on a change of owner or mode, which is not allowed on SMB mounts or to a non-member of the
 * group.
 */
export const ifNotAllowed = (): undefined => undefined

export const includesChat = (entries: readonly Dirent[]): boolean =>
  entries.some(({ name }) => TOP_NAMES.includes(name))

/**
 * Turns share paths into real paths. Each folder on the way is checked, so that no symbolic link in the share
 * is followed.
 */
export class FolderWalker {
  /** The share paths of the folders that have been checked, each with its check if that may still be under way. */
  private readonly checked = new Map<string, Promise<void> | undefined>()
  private checkedSince = 0
  private device?: number
  /** Set when a listing has shown chat in the top folder. */
  hasSeenChat = false

  constructor(private readonly root: string) {}

  /** Whether the top folder has anything of the format's in it. Fails if the top folder cannot be read. */
  async hasChat(): Promise<boolean> {
    // Looking for the manifest costs the file server less than a listing. If that fails, the listing decides.
    if (await lstat(join(this.root, MANIFEST_FILE)).catch(() => false)) return true
    try {
      await statAfresh(this.root, stat)
      return includesChat(await entriesOf(this.root))
    } catch (error) {
      throw wholeShareError(codeOf(error), messageOf(error))
    }
  }

  async forReading(path: SharePath): Promise<string> {
    if (performance.now() - this.checkedSince > READ_TRUST_MS) {
      this.checked.clear()
      this.checkedSince = performance.now()
    }
    if (path.length === 0) return this.root
    const key = path.join('/')
    if (!this.checked.has(key)) {
      const checking = this.check(path)
      this.checked.set(key, checking)
      checking.catch(() => this.checked.delete(key))
    }
    await this.checked.get(key)
    return join(this.root, ...path)
  }

  /** Call for what a listing or a look has just shown to be a real folder, which then needs no check of its own. */
  noteChecked(folder: SharePath): void {
    this.checked.set(folder.join('/'), undefined)
  }

  /** Makes any folders that are missing, and gives the last folder with its mode and group. */
  async forWriting(path: SharePath): Promise<{ folder: string; stats: Stats }> {
    let folder = this.root
    // All levels are requested at once, to save round trips. A result is used only if the levels above it are
    // real folders.
    const below = path.map((_, at) => lstat(join(folder, ...path.slice(0, at + 1))).catch(() => undefined))
    let stats = await stat(folder)
    const formerDevice = this.device ?? stats.dev
    this.device = stats.dev
    // The share's device has changed. Fail once, so that the writer checks what is there now before it writes
    // a line to it.
    if (formerDevice !== stats.dev)
      throw shareError('ESTALE', 'its drive has just been connected or disconnected')
    for (const [at, name] of path.entries()) {
      folder = join(folder, name)
      // A mount can drop between the check of the share and the first write to it.
      if (at === 0 && this.hasSeenChat && !(await below[at]) && !(await this.hasChat()))
        throw wholeShareError('ENOTCONN', NO_CHAT_LEFT)
      stats = (await below[at]) ?? (await makeFolderLike(stats, folder))
      requireFolder(folder, stats)
    }
    return { folder, stats }
  }

  /** The levels are checked side by side, as for writing. A fault in a higher level is the one that counts. */
  private async check(path: SharePath): Promise<void> {
    const folder = join(this.root, ...path)
    const [above, first] = [this.forReading(path.slice(0, -1)), lstat(folder)]
    await allFinished([above, first.catch(() => undefined)])
    requireFolder(folder, await statAfresh(folder, lstat, first))
  }
}

/**
 * Network clients remember that a name was missing, for a minute on NFS, until its folder is listed again. So
 * a name that seems to be missing gets a second look after a listing.
 */
async function statAfresh(
  path: string,
  look: (path: string) => Promise<Stats>,
  first = look(path),
): Promise<Stats> {
  try {
    return await first
  } catch (error) {
    const names = codeOf(error) === 'ENOENT' ? await readdir(dirname(path)).catch(() => undefined) : undefined
    if (names?.includes(basename(path))) return look(path)
    throw error
  }
}

function requireFolder(path: string, stats: Stats): void {
  if (!stats.isDirectory()) throw shareError('ELOOP', `${path} is a symbolic link or a file, not a folder`)
}

/** Makes a folder with its parent's mode and group. */
async function makeFolderLike(parent: Stats, folder: string): Promise<Stats> {
  const mode = parent.mode & PERMISSION_BITS
  try {
    await mkdir(folder, { mode })
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return lstat(folder)
    throw error
  }
  const made = await lstat(folder)
  if (made.gid === parent.gid && (made.mode & PERMISSION_BITS) === mode) return made
  if (made.gid !== parent.gid) await lchown(folder, -1, parent.gid).catch(ifNotAllowed)
  const { gid } = await lstat(folder)
  // If the group could not be changed, our own group must not get the rights that were meant for the parent's group.
  const wanted = gid === parent.gid ? mode : (mode & ~0o070) | ((mode & 0o007) << 3)
  if ((made.mode & PERMISSION_BITS) !== wanted) await chmod(folder, wanted).catch(ifNotAllowed)
  return lstat(folder)
}
