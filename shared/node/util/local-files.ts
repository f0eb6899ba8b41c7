// Files on this PC's own disk. A file is replaced whole or not at all, and a damaged file is kept under another name.
import { randomBytes } from 'node:crypto'
import { close, fsync, open, writeFile } from 'node:fs'
import { link, readFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { promisify } from 'node:util'
import type * as z from 'zod'
import { codeOf, ifMissing } from '../../common/model/errors'
import { discardFile, ensureFolder, exists, renameFile } from './portable-fs'

export type Warn = (text: string) => void

const OWNER_ONLY = 0o600

// Every line that is sent waits for these, and they are quicker than the methods of a `FileHandle`.
const [openFile, writeAll, syncFile] = [promisify(open), promisify(writeFile), promisify(fsync)]

/** A failure is ignored, because by then the file has been synced, or is about to be discarded. */
const closeFile = (file: number): Promise<void> => new Promise((closed) => close(file, () => closed()))

export const makePrivateFolder = (path: string): Promise<void> => ensureFolder(path, 0o700)

/** Writes `data` to a temporary file beside `path`, syncs it, and has `publish` move it into place. */
async function viaTemporary(
  path: string,
  data: string | Uint8Array,
  publish: (temporary: string) => Promise<void>,
): Promise<void> {
  const temporary = `${path}.${randomBytes(4).toString('hex')}.tmp`
  const create = () => openFile(temporary, 'wx', OWNER_ONLY)
  // The folder may be missing. Any other error comes again at the second try.
  const file = await create().catch(() => makePrivateFolder(dirname(path)).then(create))
  let closed: Promise<void> | undefined
  try {
    await writeAll(file, data)
    await syncFile(file)
    // Windows too can rename a file that Node has open, so the two calls need not wait for each other.
    closed = closeFile(file)
    await Promise.all([closed, publish(temporary)])
  } catch (error) {
    await (closed ?? closeFile(file))
    await discardFile(temporary)
    throw error
  }
}

export function replaceFile(path: string, data: string | Uint8Array): Promise<void> {
  return viaTemporary(path, data, (temporary) => renameFile(temporary, path))
}

/** Creates a file unless it exists. If several processes try at once, one of them wins, and none sees half a file. */
export function createFileOnce(path: string, data: string): Promise<void> {
  return viaTemporary(path, data, async (temporary) => {
    try {
      await link(temporary, path)
    } catch (error) {
      // FAT, on a USB stick, has no hard links.
      if (codeOf(error) !== 'EEXIST' && !(await exists(path))) await renameFile(temporary, path)
    }
    await discardFile(temporary)
  })
}

/** Renames a damaged file, so that it is out of the way but not lost, and warns the user. */
export async function renameDamagedFile(path: string, warn: Warn): Promise<void> {
  const kept = `${path}.damaged-${Date.now()}`
  await renameFile(path, kept).catch(ifMissing(undefined))
  warn(`${path} is damaged and was ignored. It is kept as ${kept}.`)
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Gives undefined for a file that is missing or damaged. */
export async function readJsonFile<T>(
  path: string,
  schema: z.ZodType<T>,
  warn: Warn,
): Promise<T | undefined> {
  const text = await readFile(path, 'utf8').catch(ifMissing(undefined))
  if (text === undefined) return undefined
  const { success, data } = schema.safeParse(parseJson(text.replace(/^\ufeff/, '')))
  if (!success) await renameDamagedFile(path, warn)
  return data
}
