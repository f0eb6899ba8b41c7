import { dirname } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import { Refusal } from '../../shared/common/model/errors'
import type { Handlers } from '../../shared/common/ipc/contract'
import { isInside, typedPath } from '../../shared/node/config/paths'
import { canWriteIn } from '../../shared/node/util/portable-fs'
import { programFolder } from '../../shared/node/config/installation'
import { readForTransmitting, readLines } from '../../shared/node/util/text-file'
import { startFolder } from '../shell/command-line'
import type { DesktopState } from '../radio/desktop-state'
import type { Radio } from '../radio/radio'

let isStartFolderWritable: Promise<boolean> | undefined

/**
 * Where a bare file name leads: the folder that the app was started from. After a double-click that is the
 * program's own or the system's, so the user's documents serve instead. Never the share, which all can read.
 */
export async function workingFolder(radio: Radio): Promise<string> {
  const folder = startFolder()
  const offLimits = [programFolder, radio.settings.Directory.value, process.env.SystemRoot]
  const isOffLimits = offLimits.some((other) => other !== undefined && isInside(other, folder))
  return !isOffLimits && (await (isStartFolderWritable ??= canWriteIn(folder)))
    ? folder
    : app.getPath('documents')
}

export async function fullPath(radio: Radio, text: string): Promise<string> {
  if (text.trim() === '') throw new Refusal('Type the name of a file, or browse for one.')
  return typedPath(text, await workingFolder(radio), process.env)
}

export function fileHandlers(window: BrowserWindow, radio: Radio, state: DesktopState) {
  return {
    async browse(purpose) {
      if (purpose === 'logfile') {
        const defaultPath = await fullPath(radio, radio.settings.Logfile.value)
        return (await dialog.showSaveDialog(window, { title: 'Logfile', defaultPath })).filePath || undefined
      }
      // From version 43, Electron starts in Downloads every time unless it is told where.
      const defaultPath = state.value.lastFolder ?? app.getPath('documents')
      const { filePaths } = await dialog.showOpenDialog(
        window,
        purpose === 'folder'
          ? { title: 'Choose the shared folder', defaultPath, properties: ['openDirectory'] }
          : { title: 'Choose a file', defaultPath, properties: ['openFile'] },
      )
      const [path] = filePaths
      if (path !== undefined && purpose === 'file') state.update({ lastFolder: dirname(path) })
      return path
    },
    readTextFile: async (text) => readForTransmitting(await fullPath(radio, text)),
    readLines: async (text) => readLines(await fullPath(radio, text)),
    defaultLogfile: () => fullPath(radio, radio.settings.Logfile.value),
    openLogfile: async ({ path, mode }) => radio.recorder.open(await fullPath(radio, path), mode),
    annotateLogfile: (text) => radio.recorder.annotate(text),
    closeLogfile: () => radio.recorder.close(),
  } satisfies Partial<Handlers>
}
