import type { FileOnChannel } from '../../../shared/common/ipc/files'
import { Refusal } from '../../../shared/common/model/errors'
import { isShownAsPicture } from '../../../shared/common/text/file-kinds'
import { api } from '../../state/api'
import { loadImage } from './picture-urls'
import { previewOf } from './use-file-preview'

/**
 * Puts an attached picture on the clipboard, and tells whether it was one. A program that takes only text gets
 * `caption` when it pastes.
 */
export async function copyIfPicture({ channel, file }: FileOnChannel, caption?: string): Promise<boolean> {
  const { picture } = isShownAsPicture(file) ? await previewOf(channel, file) : {}
  const image = picture === undefined ? undefined : await loadImage(picture)
  if (image) await copyPicture(image, caption)
  return image !== undefined
}

export async function copyPicture(image: HTMLImageElement, caption?: string): Promise<void> {
  const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight)
  const context = canvas.getContext('2d')
  if (!context) throw new Refusal('That picture is too large to copy. Save it instead.')
  context.drawImage(image, 0, 0)
  await api.copyPicture({ png: new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()), caption })
}
