// Writes a fetched attachment to this PC. A file gets its name only when it is whole and checked.
import { createHash, randomBytes } from 'node:crypto'
import { createReadStream, createWriteStream } from 'node:fs'
import { lstat, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { causeOf, codeOf, Refusal } from '../../../common/model/errors'
import type { Attachment } from '../../../common/model/line'
import { NAME_MEASURES, savedFileName, type NameMeasure } from '../../../common/text/file-names'
import { markAsForeign } from '../../util/foreign-mark'
import { discardFile, ensureFolder, renameFile } from '../../util/portable-fs'

async function reserveName(folder: string, name: string, measure: NameMeasure): Promise<string> {
  for (let number = 1; ; number++) {
    const path = join(folder, savedFileName(name, number, measure))
    try {
      await writeFile(path, '', { flag: 'wx' })
      return path
    } catch (error) {
      if (!['EEXIST', 'EISDIR'].includes(codeOf(error) ?? '')) throw error
    }
  }
}

/** @param place Gives the whole file its name, and says what that is. */
async function saveThen(
  chunks: AsyncIterable<Buffer>,
  folder: string,
  signal: AbortSignal | undefined,
  place: (partial: string) => Promise<string>,
): Promise<string> {
  const partial = join(folder, `cb-${randomBytes(4).toString('hex')}.part`)
  try {
    await ensureFolder(folder)
    await pipeline(chunks, createWriteStream(partial, { flags: 'wx' }), { signal })
    const path = await place(partial)
    // A file that cannot be marked is saved all the same.
    await markAsForeign(path)
    return path
  } catch (error) {
    await discardFile(partial)
    if (error instanceof Refusal) throw error
    throw new Refusal(
      signal?.aborted ? 'Saving was stopped.' : `Cannot save the file in ${folder}: ${causeOf(error)}.`,
    )
  }
}

/** Saves a file and gives its path. It never replaces another. */
export const saveFile = (chunks: AsyncIterable<Buffer>, folder: string, name: string, signal?: AbortSignal) =>
  saveThen(chunks, folder, signal, async (partial) => {
    // Only trying shows how long a name this disk takes, and each system has its own error for one that is too long.
    const path = await reserveName(folder, name, 'units').catch(() => reserveName(folder, name, 'bytes'))
    await renameFile(partial, path).catch(async (error: unknown) => {
      await discardFile(path)
      throw error
    })
    return path
  })

/** Replaces any file at `path`, but only once the new one is whole. */
export const saveFileAs = (chunks: AsyncIterable<Buffer>, path: string, signal?: AbortSignal) =>
  saveThen(chunks, dirname(path), signal, (partial) => renameFile(partial, path).then(() => path))

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer)
  return hash.digest('hex')
}

/** Finds a copy that was saved earlier and has not been changed. What cannot be read is taken for another file. */
export async function findSavedCopy(folder: string, file: Attachment): Promise<string | undefined> {
  for (let number = 1, isTaken = true; isTaken; number++) {
    isTaken = false
    for (const name of new Set(NAME_MEASURES.map((measure) => savedFileName(file.name, number, measure)))) {
      const path = join(folder, name)
      const stats = await lstat(path).catch(() => undefined)
      isTaken ||= stats !== undefined
      const mayBeCopy = stats?.isFile() === true && stats.size === file.size
      if (mayBeCopy && (await hashOf(path).catch(() => undefined)) === file.sha256) return path
    }
  }
  return undefined
}
