import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { createWriteStream } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { promisify } from 'node:util'
import { causeOf, codeOf, Refusal } from '../../../common/model/errors'
import { numberedFileName, safeFileName } from '../../../common/text/file-names'
import { discardFile, ensureFolder, renameFile } from '../../util/portable-fs'

/** Marks a file as downloaded, so that the system asks before running it and Office opens it in Protected View. */
async function markAsForeign(path: string): Promise<void> {
  try {
    if (process.platform === 'win32')
      await writeFile(`${path}:Zone.Identifier`, '[ZoneTransfer]\r\nZoneId=3\r\n')
    if (process.platform === 'darwin') {
      const mark = `0081;${Math.floor(Date.now() / 1000).toString(16)};CB Radio;`
      await promisify(execFile)('/usr/bin/xattr', ['-w', 'com.apple.quarantine', mark, path])
    }
  } catch {
    // Some file systems, such as FAT, cannot hold the mark. The file is saved all the same.
  }
}

async function reserveName(folder: string, name: string): Promise<string> {
  for (let number = 1; ; number++) {
    const path = join(folder, numberedFileName(name, number))
    try {
      await writeFile(path, '', { flag: 'wx' })
      return path
    } catch (error) {
      if (!['EEXIST', 'EISDIR'].includes(codeOf(error) ?? '')) throw error
    }
  }
}

/** Saves a file and gives its path. It gets its name only when it is whole and checked, and never replaces another. */
export async function saveFile(
  chunks: AsyncIterable<Buffer>,
  folder: string,
  name: string,
  signal?: AbortSignal,
): Promise<string> {
  const partial = join(folder, `cb-${randomBytes(4).toString('hex')}.part`)
  let path: string | undefined
  try {
    await ensureFolder(folder)
    await pipeline(chunks, createWriteStream(partial, { flags: 'wx' }), { signal })
    path = await reserveName(folder, safeFileName(name))
    await renameFile(partial, path)
    await markAsForeign(path)
    return path
  } catch (error) {
    await discardFile(partial)
    if (path !== undefined) await discardFile(path)
    if (error instanceof Refusal) throw error
    throw new Refusal(
      signal?.aborted ? 'Saving was stopped.' : `Cannot save the file in ${folder}: ${causeOf(error)}.`,
    )
  }
}
