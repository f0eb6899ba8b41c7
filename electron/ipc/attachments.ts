import { app, shell } from 'electron'
import { Refusal } from '../../shared/common/model/errors'
import type { Handlers } from '../../shared/common/ipc/contract'
import { exists } from '../../shared/node/util/portable-fs'
import type { HandlerDependencies } from './dependencies'
import { fullPath } from './typed-paths'

/** Up to these sizes a file is fetched and checked as soon as its line is on the screen. */
const MAX_PICTURE_BYTES = 20 * 1024 * 1024
const MAX_CHECKED_BYTES = 2 * 1024 * 1024

/** SVG is left out on purpose, because it can contain code. */
const PICTURE_NAME = /\.(png|jpe?g|gif|webp|bmp)$/i

export function attachmentHandlers({ radio, settings }: HandlerDependencies) {
  // Both maps are keyed by the attachment's blob.
  const saving = new Map<string, AbortController>()
  const savedPaths = new Map<string, string>()
  return {
    async examineFile(source) {
      settings.requireFeature('Attachments')
      const resolved =
        'path' in source
          ? { path: source.isTyped ? await fullPath(settings, source.path) : source.path }
          : source
      const found = await radio.station.attachments.examine(resolved)
      return { ...found, path: 'path' in resolved ? resolved.path : undefined }
    },
    async sendFile({ channel, source, ...speech }) {
      try {
        await radio.station.attachments.send(channel, source, speech)
      } catch (error) {
        if (!('path' in source) || (await exists(source.path))) throw error
        // 7-Zip and WinRAR delete their temporary copy right after the drop.
        throw new Refusal(
          `${source.path} is no longer there. If it came out of an archive, extract it and attach it again.`,
        )
      }
    },
    async lookAtFile({ channel, file }) {
      const { attachments } = radio.station
      const isPicture = PICTURE_NAME.test(file.name) && file.size <= MAX_PICTURE_BYTES
      if (!isPicture && file.size > MAX_CHECKED_BYTES)
        return { isWhole: await attachments.hasArrived(channel, file) }
      const bytes = await attachments.read(channel, file)
      return { isWhole: bytes !== undefined, picture: isPicture ? bytes : undefined }
    },
    async saveFile({ channel, file }) {
      if (saving.has(file.blob)) throw new Refusal('That file is being saved already.')
      const stop = new AbortController()
      saving.set(file.blob, stop)
      try {
        const path = await radio.station.attachments.save(
          channel,
          file,
          app.getPath('downloads'),
          stop.signal,
        )
        savedPaths.set(file.blob, path)
        return path
      } finally {
        saving.delete(file.blob)
      }
    },
    async stopTransfer(blob) {
      saving.get(blob)?.abort()
      await radio.station.attachments.cancelUpload(blob)
    },
    showSavedFile(blob) {
      const path = savedPaths.get(blob)
      if (path !== undefined) shell.showItemInFolder(path)
    },
  } satisfies Partial<Handlers>
}
