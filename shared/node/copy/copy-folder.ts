// The files of the local copy. All of them can be made again from the share, so nothing here is synced or locked, and
// no failure is reported: a file that cannot be read or written counts as one that is not in the copy.
import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { appendFile, readdir, stat, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { crc32 } from 'node:zlib'
import pLimit from 'p-limit'
import { digest } from '../crypto/identity'
import { makePrivateFolder, parseJson } from '../util/local-files'
import { discardFile, discardFolder, renameFile } from '../util/portable-fs'
import { SizeLimit } from './size-limit'

/** Node has four threads for files, and the outbox must always find one free. */
const FILES_AT_ONCE = 3

/** A reader may be waiting, so a file that a virus scanner holds for longer than this is given up. */
const IN_USE_MS = 500

const OWNER_ONLY = { mode: 0o600 }

const LIMIT_FILE = ['limit']

/** Raise it when the meaning of any file changes. Each layout has a folder of its own. */
const LAYOUT = 1

/** The names of a file or folder in the copy, from the top down. */
export type CopyPath = readonly string[]

export const checksumOf = (data: string | Uint8Array): string => crc32(data).toString(16).padStart(8, '0')

const withChecksum = (text: string): string => `${checksumOf(text)} ${text}`

const ifUndamaged = (line: string): string | undefined =>
  line.slice(0, 8) === checksumOf(line.slice(9)) ? line.slice(9) : undefined

export const copyRootIn = (profile: string): string => join(profile, 'copy')

export class CopyFolder {
  private readonly folder: string
  private readonly limit: SizeLimit
  private readonly inTurn = pLimit(FILES_AT_ONCE)
  private readonly changes = new Set<Promise<unknown>>()

  constructor(
    profile: string,
    directory: string,
    private readonly limitBytes: number,
  ) {
    this.folder = join(copyRootIn(profile), `${LAYOUT}-${digest(directory).slice(0, 8)}`)
    this.limit = new SizeLimit(copyRootIn(profile), this.folder, limitBytes)
  }

  names(folder: CopyPath): Promise<string[]> {
    return readdir(this.pathOf(folder)).catch(() => [])
  }

  /**
   * A search reads hundreds of small files, for which the trips to the thread pool take ten times as long as the calls.
   * So each read blocks, and other work has its turn between them.
   */
  read(file: CopyPath): Promise<Buffer | undefined> {
    return this.inTurn(() => setImmediate().then(() => readFileSync(this.pathOf(file)))).catch(
      () => undefined,
    )
  }

  async sizeOf(file: CopyPath): Promise<number> {
    return (await stat(this.pathOf(file)).catch(() => undefined))?.size ?? 0
  }

  /** Gives what `save` was given. Only this program writes such a file, so its checksum stands in for a schema. */
  async load<T>(file: CopyPath): Promise<T | undefined> {
    const text = ifUndamaged((await this.read(file))?.toString() ?? '')
    return text === undefined ? undefined : (parseJson(text) as T)
  }

  save(file: CopyPath, value: unknown): Promise<boolean> {
    return this.write(file, Buffer.from(withChecksum(JSON.stringify(value))))
  }

  /** Replaces a file whole, so that another program never reads half of it. */
  write(file: CopyPath, bytes: Buffer): Promise<boolean> {
    return this.add(file, bytes.length, async (path) => {
      const temporary = `${path}.${randomBytes(4).toString('hex')}.tmp`
      try {
        await writeFile(temporary, bytes, OWNER_ONLY)
        await renameFile(temporary, path, IN_USE_MS)
      } catch (error) {
        await discardFile(temporary)
        throw error
      }
    })
  }

  append(file: CopyPath, bytes: Buffer): Promise<boolean> {
    return this.add(file, bytes.length, (path) => appendFile(path, bytes, OWNER_ONLY))
  }

  rename(from: CopyPath, to: CopyPath): Promise<boolean> {
    return this.change(this.inTurn(() => renameFile(this.pathOf(from), this.pathOf(to), IN_USE_MS)))
  }

  /** Removes a file, or a folder with all that is in it. */
  remove(path: CopyPath): Promise<boolean> {
    return this.change(this.inTurn(() => discardFolder(this.pathOf(path))))
  }

  /** Trims the copy if `Cache=` has changed since it was last used. Otherwise only a write does that. */
  async applyLimit(): Promise<void> {
    const isAsBefore = (await this.load<number>(LIMIT_FILE)) === this.limitBytes
    if (!isAsBefore && (await this.names([])).length > 0) await this.save(LIMIT_FILE, this.limitBytes)
  }

  /** Like `save`, for a few bytes in a file of which there is only one. Measuring the copy for those is not worth it. */
  async note(file: CopyPath, text: string): Promise<void> {
    await this.change(writeFile(this.pathOf(file), withChecksum(JSON.stringify(text)), OWNER_ONLY))
  }

  /** Has `settled` wait for work that nobody else waits for. Tells whether it succeeded. */
  change(work: Promise<unknown>): Promise<boolean> {
    const outcome = work.then(
      (result) => result !== false,
      () => false,
    )
    this.changes.add(outcome)
    return outcome.finally(() => this.changes.delete(outcome))
  }

  async settled(): Promise<void> {
    while (this.changes.size > 0) await Promise.all(this.changes)
  }

  private add(file: CopyPath, bytes: number, write: (path: string) => Promise<void>): Promise<boolean> {
    const path = this.pathOf(file)
    const writeInFolder = () =>
      write(path).catch(() => makePrivateFolder(dirname(path)).then(() => write(path)))
    return this.change(
      this.limit.makeRoom(file.at(-1) ?? '', bytes).then(async (fits) => fits && this.inTurn(writeInFolder)),
    )
  }

  private pathOf(path: CopyPath): string {
    return join(this.folder, ...path)
  }
}
