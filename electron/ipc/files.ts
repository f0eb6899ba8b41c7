import { dirname } from 'node:path'
import { app, dialog, type OpenDialogOptions } from 'electron'
import type { Handlers } from '../../shared/common/ipc/contract'
import { readForTransmitting, readLines } from '../../shared/node/util/text-file'
import type { HandlerDependencies } from './dependencies'
import { fullPath } from './typed-paths'

/** On Windows and Linux, one dialog cannot offer both files and folders. */
const OPEN_DIALOGS = {
  folder: { title: 'Choose the shared folder', properties: ['openDirectory'] },
  file: { title: 'Choose a file', properties: ['openFile'] },
  folderToSend: { title: 'Choose a folder to send', properties: ['openDirectory'] },
} satisfies Record<string, OpenDialogOptions>

/** Files on this PC: the dialogs that choose them, text files to transmit, and the logfile. */
export function fileHandlers({ window, settings, state, events, logfile }: HandlerDependencies) {
  return {
    async browse(purpose) {
      if (purpose === 'logfile') {
        const defaultPath = await fullPath(settings, settings.get('Logfile'))
        return (await dialog.showSaveDialog(window, { title: 'Logfile', defaultPath })).filePath || undefined
      }
      // From Electron 43 on, the dialog always opens in Downloads unless it is given a folder.
      const defaultPath = state.value.lastFolder ?? app.getPath('documents')
      const { filePaths } = await dialog.showOpenDialog(window, { ...OPEN_DIALOGS[purpose], defaultPath })
      const [path] = filePaths
      if (path !== undefined && purpose !== 'folder') state.update({ lastFolder: dirname(path) })
      return path
    },
    readTextFile: async (text) => readForTransmitting(await fullPath(settings, text)),
    readLines: async (text) => readLines(await fullPath(settings, text), events.notice),
    defaultLogfile: () => fullPath(settings, settings.get('Logfile')),
    openLogfile: async ({ path, mode }) => logfile.open(await fullPath(settings, path), mode),
    annotateLogfile: (text) => logfile.annotate(text),
    closeLogfile: () => logfile.close(),
  } satisfies Partial<Handlers>
}
