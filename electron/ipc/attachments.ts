import { readFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { Refusal } from '../../shared/common/model/errors'
import type { Handlers } from '../../shared/common/ipc/contract'
import { isVoiceClip } from '../../shared/common/model/voice'
import { isShownAsPicture } from '../../shared/common/text/file-kinds'
import { exists } from '../../shared/node/util/portable-fs'
import { readClip } from '../radio/read-clip'
import type { HandlerDependencies } from './dependencies'
import { fullPath } from './typed-paths'

/** Up to this size a file is fetched and checked as soon as its line is on the screen. So is a picture. */
const MAX_CHECKED_BYTES = 2 * 1024 * 1024

/** Sending attachments, and looking at them in the app. */
export function attachmentHandlers({ radio, settings }: HandlerDependencies) {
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
    async readPicture(path) {
      const stats = await stat(path)
      const isPicture = stats.isFile() && isShownAsPicture({ name: basename(path), size: stats.size })
      return isPicture ? readFile(path) : undefined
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
      const isPicture = isShownAsPicture(file)
      // A clip is fetched when it is played.
      if (isVoiceClip(file) || (!isPicture && file.size > MAX_CHECKED_BYTES))
        return { isWhole: await attachments.hasArrived(channel, file) }
      const bytes = await attachments.read(channel, file)
      return { isWhole: bytes !== undefined, picture: isPicture ? bytes : undefined }
    },
    readClip: (clip) => readClip(radio.station.attachments, clip),
  } satisfies Partial<Handlers>
}
