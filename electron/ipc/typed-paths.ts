// Turns a file name that the user has typed into a full path.
import { app } from 'electron'
import { Refusal } from '../../shared/common/model/errors'
import { programFolder } from '../../shared/node/config/installation'
import { isInside, typedPath } from '../../shared/node/config/paths'
import { canWriteIn } from '../../shared/node/util/portable-fs'
import type { UserSettings } from '../radio/user-settings'
import { startFolder } from '../shell/command-line'

let isStartFolderWritable: Promise<boolean> | undefined

/**
 * A bare file name is looked for in this folder, which is normally the folder that the app was started from. After a
 * double-click that is the program's or the system's folder, so the user's documents folder is used instead. The same
 * goes for a folder that cannot be written, and for the share, which everyone can read.
 */
export async function workingFolder(settings: UserSettings): Promise<string> {
  const folder = startFolder()
  const offLimits = [programFolder, settings.get('Directory'), process.env.SystemRoot]
  const isOffLimits = offLimits.some((other) => other !== undefined && isInside(other, folder))
  return !isOffLimits && (await (isStartFolderWritable ??= canWriteIn(folder)))
    ? folder
    : app.getPath('documents')
}

export async function fullPath(settings: UserSettings, text: string): Promise<string> {
  if (text.trim() === '') throw new Refusal('Type the name of a file, or browse for one.')
  return typedPath(text, await workingFolder(settings), process.env)
}
