// The Unix modes that `cb init` gives a share. Users write in its folders, but not at its top, where the manifest and
// the channel tables apply to everyone.
import { chmod, lstat, readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { MANIFEST_FILE, TOP_NAMES } from '../../common/format/share-paths'
import { causeOf } from '../../common/model/errors'
import { TABLE_NAME } from '../config/tables/channel-tables'

export const GROUP_OR_OTHERS_WRITE = 0o022
const PERMISSION_BITS = 0o7777

export const TOP_FOLDERS = TOP_NAMES.filter((name) => name !== MANIFEST_FILE)

/** What systems leave in any folder. */
const SYSTEM_NAME = /^(lost\+found|\.DS_Store|\.snapshots?|desktop\.ini|Thumbs\.db)$/i

export const SEE_GUIDE = 'see "The share" in the admin guide'

/**
 * Runs `make`, and gives the folders that it adds at the top the mode of one that was there. They would otherwise take
 * that of a top that has been closed, and users could not write in them.
 */
export async function withModeOfSiblings(folder: string, make: () => Promise<void>): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true })
  const present = TOP_FOLDERS.filter((name) =>
    entries.some((entry) => entry.name === name && entry.isDirectory()),
  )
  await make()
  const [sibling] = present
  if (sibling === undefined || ((await stat(folder)).mode & GROUP_OR_OTHERS_WRITE) !== 0) return
  const { mode } = await lstat(join(folder, sibling))
  for (const name of TOP_FOLDERS.filter((each) => !present.includes(each))) {
    const path = join(folder, name)
    if ((await lstat(path)).mode !== mode) await chmod(path, mode & PERMISSION_BITS)
  }
}

/** Gives whether it is closed afterwards. A mounted Windows share may ignore the change without an error. */
async function close(path: string): Promise<boolean> {
  const { mode } = await stat(path)
  if ((mode & GROUP_OR_OTHERS_WRITE) !== 0) await chmod(path, mode & PERMISSION_BITS & ~GROUP_OR_OTHERS_WRITE)
  return ((await stat(path)).mode & GROUP_OR_OTHERS_WRITE) === 0
}

/** Takes the right to write at the top of the share from all but its owner. Gives warnings of what is left to do. */
export async function closeTop(folder: string): Promise<string[]> {
  const stillOpen = (why: string) => [
    `Users can put files that set rules for everyone at the top of ${folder}. That was not changed, since ${why}: ${SEE_GUIDE}.`,
  ]
  const isOurs = (name: string) => TOP_NAMES.includes(name) || TABLE_NAME.test(name)
  const top = await stat(folder)
  // In a folder that serves other purposes too, people need to go on making files.
  const stranger = (await readdir(folder)).find((name) => !isOurs(name) && !SYSTEM_NAME.test(name))
  if (stranger !== undefined && (top.mode & GROUP_OR_OTHERS_WRITE) !== 0)
    return stillOpen(`it also holds other things, such as ${JSON.stringify(stranger)}`)
  const warnings: string[] = []
  try {
    if (!(await close(folder))) return stillOpen('its drive ignores Unix modes')
    for (const name of (await readdir(folder)).filter(isOurs)) {
      const [path, stats] = [join(folder, name), await lstat(join(folder, name))]
      if (stats.uid !== top.uid && stats.uid !== 0)
        warnings.push(
          `${path} belongs to the user with the id ${stats.uid}, who can change it: ${SEE_GUIDE}.`,
        )
      else if (stats.isFile()) await close(path)
    }
  } catch (error) {
    return stillOpen(causeOf(error))
  }
  return warnings
}
