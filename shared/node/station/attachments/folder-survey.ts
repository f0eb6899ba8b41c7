// Lists a folder that is to be sent as a zip file. No file is read yet.
import { lstat, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { Stats } from 'node:fs'
import { causeOf, Refusal } from '../../../common/model/errors'
import { formatSize } from '../../../common/text/file-names'
import { formatNumber } from '../../../common/text/text'

/** The zip library takes time in proportion to the square of this number. */
const MAX_FOLDER_ENTRIES = 20_000

export interface FolderEntry {
  path: string
  /** Its path in the zip file, with "/" between the names. */
  name: string
  mtime: Date
  mode: number
}

export interface FolderSurvey {
  folders: FolderEntry[]
  files: FolderEntry[]
  /** The names of links, pipes and devices. A link is never followed, since it may lead to what was not meant to go. */
  leftOut: string[]
  bytes: number
}

export const unreadableInFolder = (path: string, error: unknown): Refusal =>
  new Refusal(`The folder cannot be sent, because ${path} cannot be read: ${causeOf(error)}.`)

/** Refuses as soon as the folder is seen to be too large, so that a whole disk is never walked. */
export async function surveyFolder(top: FolderEntry, maxBytes: number): Promise<FolderSurvey> {
  const survey: FolderSurvey = { folders: [top], files: [], leftOut: [], bytes: 0 }
  const tooLarge = (limit: string) =>
    new Refusal(`The folder ${top.name} is too large. A folder can have up to ${limit} in it.`)
  const orRefuse = <T>(path: string, reading: Promise<T>) =>
    reading.catch((error: unknown) => Promise.reject(unreadableInFolder(path, error)))

  function add(path: string, name: string, stats: Stats): void {
    const entry = { path, name, mtime: stats.mtime, mode: stats.mode }
    if (stats.isDirectory()) survey.folders.push(entry)
    else if (!stats.isFile()) survey.leftOut.push(name)
    else if ((survey.bytes += stats.size) > maxBytes) throw tooLarge(formatSize(maxBytes))
    else survey.files.push(entry)
  }

  let count = 0
  // This list grows during the loop.
  for (const folder of survey.folders) {
    const names = await orRefuse(folder.path, readdir(folder.path))
    if ((count += names.length) > MAX_FOLDER_ENTRIES)
      throw tooLarge(`${formatNumber(MAX_FOLDER_ENTRIES)} files and folders`)
    for (const name of names.sort()) {
      const path = join(folder.path, name)
      // A zip file takes a backslash for a separator.
      add(path, `${folder.name}/${name.replaceAll('\\', '_')}`, await orRefuse(path, lstat(path)))
    }
  }
  return survey
}
