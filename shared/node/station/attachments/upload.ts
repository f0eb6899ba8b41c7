// Copies one attachment from the profile to the share, and goes on where an earlier try stopped.
import { randomBytes } from 'node:crypto'
import { open, readFile, writeFile, type FileHandle } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { ATTACHMENT_FILE_NAME, type SharePath } from '../../../common/format/share-paths'
import { codeOf } from '../../../common/model/errors'
import { asFileProblem, fileProblemOf } from '../../share/share'
import { parseJson } from '../../util/local-files'
import { discardFile, retryWhileInUse, VIRUS_SCAN_MS } from '../../util/portable-fs'
import type { StationContext } from '../core/context'

/** This much of a partial file is compared with ours before we go on with it. */
const OVERLAP_BYTES = 1024

/**
 * The note that the profile keeps of a partial file. That file's own size cannot stand in for `done`, because a piece
 * that was cut off may have left holes in it.
 */
const progressSchema = z.object({
  folder: z.array(z.string()),
  partial: z.string().regex(ATTACHMENT_FILE_NAME),
  done: z.int().nonnegative(),
})
type Progress = z.infer<typeof progressSchema>

const NOTE_ENDING = '.progress'

/** Without a note that can be read, an upload starts again. */
const readNote = async (source: string): Promise<Progress | undefined> =>
  progressSchema.safeParse(parseJson(await readFile(source + NOTE_ENDING, 'utf8').catch(() => ''))).data

/** If a note is lost, some pieces are only sent twice. */
const writeNote = (source: string, progress: Progress): Promise<void> =>
  writeFile(source + NOTE_ENDING, JSON.stringify(progress)).catch(() => undefined)

export interface Upload {
  /** The file in the profile. */
  source: string
  folder: SharePath
  blob: string
  isCancelled: () => boolean
  onProgress: (done: number) => void
}

async function bytesOf(file: FileHandle, offset: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, offset)
  return buffer.subarray(0, bytesRead)
}

async function earlierProgress(
  { share }: StationContext,
  { source, folder }: Upload,
  file: FileHandle,
  listed: readonly string[],
): Promise<Progress | undefined> {
  const progress = await readNote(source)
  if (!progress || !listed.includes(progress.partial)) return undefined
  const length = Math.min(progress.done, OVERLAP_BYTES)
  const offset = progress.done - length
  const theirs = await share.read([...folder, progress.partial], offset, length).catch(asFileProblem)
  const isIntact = typeof theirs !== 'string' && theirs.length === length
  return isIntact && theirs.equals(await bytesOf(file, offset, length)) ? progress : undefined
}

async function copyPieces(context: StationContext, upload: Upload, file: FileHandle, progress: Progress) {
  const { share, throttle } = context
  const { source, folder, isCancelled, onProgress } = upload
  const { size } = await file.stat()
  while (progress.done < size && !isCancelled()) {
    progress.done += await throttle.up.piece(size - progress.done, async (length) => {
      const bytes = await bytesOf(file, progress.done, length)
      if (bytes.length === 0) throw new Error(`${source} has been cut short`)
      await share.writeAt([...folder, progress.partial], progress.done, bytes)
      return bytes.length
    })
    await writeNote(source, progress)
    onProgress(progress.done)
  }
}

async function copyFile(context: StationContext, upload: Upload, file: FileHandle): Promise<void> {
  const { share } = context
  const { folder, blob, isCancelled } = upload
  const { files } = await share.list(folder, new RegExp(`^${blob}`))
  const earlier = files.includes(blob) ? undefined : await earlierProgress(context, upload, file, files)
  // A partial file that stays, such as one that a restore has given to someone else, only takes up space.
  const surplus = files.filter((name) => name !== blob && name !== earlier?.partial)
  await Promise.allSettled(surplus.map((name) => share.remove([...folder, name])))
  if (files.includes(blob)) return

  const progress = {
    folder: [...folder],
    partial: `${blob}.${randomBytes(4).toString('hex')}.part`,
    done: 0,
    ...earlier,
  }
  const partial = [...folder, progress.partial]
  try {
    await writeNote(upload.source, progress)
    if (!earlier) await share.create(partial, '')
    await copyPieces(context, upload, file, progress)
    if (isCancelled()) await share.remove(partial)
    // The server's virus scanner may be holding the file. Wait for it, because a new upload would be scanned too.
    else await retryWhileInUse(() => share.rename(folder, progress.partial, blob), { EBUSY: VIRUS_SCAN_MS })
  } catch (error) {
    // The partial file may be what has filled the disk, or may not be ours to write any more.
    const isStuck = fileProblemOf(error) !== undefined && progress.done === (earlier?.done ?? 0)
    if (isStuck || ['ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? ''))
      await share.remove(partial).catch(() => undefined)
    throw error
  }
}

export async function uploadFile(context: StationContext, upload: Upload): Promise<void> {
  const file = await open(upload.source)
  await copyFile(context, upload, file).finally(() => file.close())
  await discardFile(upload.source + NOTE_ENDING)
}

/**
 * Removes the partial files of uploads that were cancelled while the share was away. Their notes are all that is left.
 * @param names What is in `localFolder`.
 */
export async function removeCancelledParts(
  { share }: StationContext,
  localFolder: string,
  names: readonly string[],
): Promise<void> {
  const noted = names.flatMap((name) =>
    name.endsWith(NOTE_ENDING) ? name.slice(0, -NOTE_ENDING.length) : [],
  )
  for (const source of noted.filter((blob) => !names.includes(blob)).map((blob) => join(localFolder, blob))) {
    const { folder, partial } = (await readNote(source)) ?? {}
    if (folder && partial && (await share.list(folder, ATTACHMENT_FILE_NAME)).files.includes(partial))
      await share.remove([...folder, partial]).catch(asFileProblem)
    await discardFile(source + NOTE_ENDING)
  }
}
