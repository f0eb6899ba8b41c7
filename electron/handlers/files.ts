import { access, constants } from 'node:fs/promises'
import { app, dialog, type BrowserWindow } from 'electron'
import { Refusal } from '../../shared/common/errors'
import type { Handlers } from '../../shared/common/ipc'
import { isInside, typedPath } from '../../shared/node/config/paths'
import { programFolder } from '../../shared/node/program'
import { readForTransmitting, readLines } from '../../shared/node/text-file'
import type { Radio } from '../radio'

/**
 * Where a bare file name leads: the folder that the app was started from. After a double-click that is the
 * program's own or the system's, so the user's documents serve instead. Never the share, which all can read.
 */
export async function workingFolder(radio: Radio): Promise<string> {
  const cwd = process.cwd()
  const isOffLimits = [programFolder, radio.settings.Directory.value].some((folder) => isInside(folder, cwd))
  const isWritable =
    !isOffLimits &&
    (await access(cwd, constants.W_OK).then(
      () => true,
      () => false,
    ))
  return isWritable ? cwd : app.getPath('documents')
}

export async function fullPath(radio: Radio, text: string): Promise<string> {
  if (text.trim() === '') throw new Refusal('Type the name of a file, or browse for one.')
  return typedPath(text, await workingFolder(radio), process.env)
}

export function fileHandlers(window: BrowserWindow, radio: Radio) {
  return {
    async browse(purpose) {
      if (purpose === 'logfile') {
        const defaultPath = await fullPath(radio, radio.settings.Logfile.value)
        return (await dialog.showSaveDialog(window, { title: 'Logfile', defaultPath })).filePath || undefined
      }
      const { filePaths } = await dialog.showOpenDialog(
        window,
        purpose === 'folder'
          ? { title: 'Choose the shared folder', properties: ['openDirectory'] }
          : { title: 'Choose a file', properties: ['openFile'] },
      )
      return filePaths[0]
    },
    readTextFile: async (text) => readForTransmitting(await fullPath(radio, text)),
    readLines: async (text) => readLines(await fullPath(radio, text)),
    defaultLogfile: () => fullPath(radio, radio.settings.Logfile.value),
    openLogfile: async ({ path, mode }) => radio.recorder.open(await fullPath(radio, path), mode),
    annotateLogfile: (text) => radio.recorder.annotate(text),
    closeLogfile: () => radio.recorder.close(),
  } satisfies Partial<Handlers>
}
