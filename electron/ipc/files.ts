import { dirname } from 'node:path'
import { app, dialog } from 'electron'
import type { Handlers } from '../../shared/common/ipc/contract'
import { readForTransmitting, readLines } from '../../shared/node/util/text-file'
import type { HandlerDependencies } from './dependencies'
import { fullPath } from './typed-paths'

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
    readTextFile: async (text) => readForTransmitting(await fullPath(settings, text)),
    readLines: async (text) => readLines(await fullPath(settings, text), events.notice),
    defaultLogfile: () => fullPath(settings, settings.get('Logfile')),
    openLogfile: async ({ path, mode }) => logfile.open(await fullPath(settings, path), mode),
    annotateLogfile: (text) => logfile.annotate(text),
    closeLogfile: () => logfile.close(),
  } satisfies Partial<Handlers>
}
