import { basename, dirname, join } from 'node:path'
import { app, dialog, shell } from 'electron'
import type { Handlers } from '../../shared/common/ipc/contract'
import { Refusal } from '../../shared/common/model/errors'
import type { Attachment } from '../../shared/common/model/line'
import { kindOf } from '../../shared/common/text/file-kinds'
import { safeFileName } from '../../shared/common/text/file-names'
import { whyNotOpen } from '../../shared/node/util/may-open'
import { exists } from '../../shared/node/util/portable-fs'
import type { HandlerDependencies } from './dependencies'

/** Saving attachments and opening them. The renderer names only the attachment, and never a path on this PC. */
export function savingHandlers({ window, radio, events }: HandlerDependencies) {
  // Both maps are keyed by the attachment's blob.
  const saving = new Map<string, AbortController>()
  const savedPaths = new Map<string, string>()
  let lastFolder: string | undefined
  const downloads = () => app.getPath('downloads')

  async function transfer({ blob }: Attachment, save: (signal: AbortSignal) => Promise<string>) {
    if (saving.has(blob)) throw new Refusal('That file is being saved already.')
    const stop = new AbortController()
    saving.set(blob, stop)
    const path = await save(stop.signal).finally(() => saving.delete(blob))
    savedPaths.set(blob, path)
    return path
  }

  async function askWhereToSave(name: string): Promise<string | undefined> {
    const kind = kindOf(name)
    // Without a filter, Windows drops the ending when the user types another name.
    const filters = /^\w+$/.test(kind) ? [{ name: `${kind.toUpperCase()} files`, extensions: [kind] }] : []
    const { filePath } = await dialog.showSaveDialog(window, {
      title: 'Save as',
      defaultPath: join(lastFolder ?? downloads(), name),
      filters: [...filters, { name: 'All files', extensions: ['*'] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (filePath) lastFolder = dirname(filePath)
    return filePath || undefined
  }

  async function openInUsualProgram(path: string): Promise<void> {
    if ((await shell.openPath(path)) === '') return
    shell.showItemInFolder(path)
    events.notice(`No program on this PC could open ${basename(path)}. It is saved in ${dirname(path)}.`)
  }

  return {
    saveFile: ({ channel, file }) =>
      transfer(file, (signal) => radio.station.attachments.save(channel, file, downloads(), signal)),
    async saveFileAs({ channel, file }) {
      const path = await askWhereToSave(safeFileName(file.name))
      if (path === undefined) return undefined
      return transfer(file, (signal) => radio.station.attachments.saveAs(channel, file, path, signal))
    },
    async openFile({ channel, file }) {
      const path = await transfer(file, (signal) =>
        radio.station.attachments.saveOnce(channel, file, downloads(), signal),
      )
      const whyNotOpened = await whyNotOpen(path)
      // Nothing waits for the program, because on Linux Electron may never say how it went.
      if (whyNotOpened === undefined) void openInUsualProgram(path)
      else shell.showItemInFolder(path)
      return { path, whyNotOpened }
    },
    async stopTransfer(blob) {
      saving.get(blob)?.abort()
      await radio.station.attachments.cancelUpload(blob)
    },
    async showSavedFile(blob) {
      const path = savedPaths.get(blob)
      if (path === undefined || !(await exists(path)))
        throw new Refusal('The saved file has been moved or deleted. You can save it again.')
      shell.showItemInFolder(path)
    },
  } satisfies Partial<Handlers>
}
