// Where config files are looked for.
import { readdir, stat } from 'node:fs/promises'
import { delimiter, join, resolve } from 'node:path'
import { codeOf } from '../../common/model/errors'
import { isAbsent } from '../util/portable-fs'
import { waitAtMost } from '../util/waiting'

export const SITE_FILE = 'CB_SITE.CFG'
export const USER_FILE = 'CB_USER.CFG'

/** A mapped drive on PATH may be down, and must not keep the program from starting. */
export const FOLDER_TIMEOUT_MS = 3000

export function systemConfigFolder(env: NodeJS.ProcessEnv): string {
  if (process.platform === 'win32') return join(env.ProgramData ?? 'C:\\ProgramData', 'CB Radio')
  return process.platform === 'darwin' ? '/Library/Application Support/CB Radio' : '/etc/cb-radio'
}

export const pathFolders = (env: NodeJS.ProcessEnv): string[] =>
  (env.PATH ?? '')
    .split(delimiter)
    .map((folder) => folder.replace(/^"|"$/g, ''))
    .filter(Boolean)

export const isForbidden = (error: unknown): boolean => ['EACCES', 'EPERM'].includes(codeOf(error) ?? '')

const isFile = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isFile(),
    (error: unknown) => {
      if (isAbsent(error)) return false
      throw error
    },
  )

/** Finds a file whatever the case of its name, as DOS did. Rejects if the folder cannot be searched. */
export async function findIn(folder: string, name: string): Promise<string | undefined> {
  if (await isFile(resolve(folder, name))) return resolve(folder, name)
  if (process.platform === 'win32') return undefined
  const names = await readdir(folder).catch((error: unknown) => {
    // A folder that may be entered but not listed has answered already that no file has the name as it is spelled.
    if (isAbsent(error) || isForbidden(error)) return []
    throw error
  })
  const spelling = names.find(
    (other) => other.length === name.length && other.toUpperCase() === name.toUpperCase(),
  )
  return spelling !== undefined && (await isFile(resolve(folder, spelling)))
    ? resolve(folder, spelling)
    : undefined
}

/** Looks for a file in several folders in order. The caller has to report the folders that were skipped. */
export class FileSearch {
  /** The folders that did not answer in time. They are not asked again. */
  readonly silentFolders = new Set<string>()
  /** The folders that answered with an error, and that error. */
  readonly failedFolders = new Map<string, unknown>()

  async first(name: string, folders: readonly string[]): Promise<string | undefined> {
    for (const folder of new Set(folders)) {
      if (this.silentFolders.has(folder)) continue
      try {
        const answer = await waitAtMost(
          FOLDER_TIMEOUT_MS,
          findIn(folder, name).then((path) => ({ path })),
        )
        if (!answer) this.silentFolders.add(folder)
        else if (answer.path !== undefined) return answer.path
      } catch (error) {
        this.failedFolders.set(folder, error)
      }
    }
    return undefined
  }
}
