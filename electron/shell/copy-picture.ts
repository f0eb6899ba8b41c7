import { clipboard, ClipboardItem, nativeImage, type NativeImage } from 'electron'
import { Refusal } from '../../shared/common/model/errors'

/** The clipboard of Electron 33, which has no `ClipboardItem`. */
interface OlderClipboard {
  write(data: { image: NativeImage; text?: string }): void
}

const isOlder = (board: object): board is OlderClipboard => 'writeImage' in board

export async function putPictureOnClipboard(png: Uint8Array, caption?: string): Promise<void> {
  const image = nativeImage.createFromBuffer(Buffer.from(png))
  if (image.isEmpty()) throw new Refusal('That picture cannot be copied. Save it instead.')
  if (isOlder(clipboard)) {
    const older: OlderClipboard = clipboard
    older.write({ image, ...(caption !== undefined && { text: caption }) })
    return
  }
  const picture = new Blob([new Uint8Array(image.toPNG())], { type: 'image/png' })
  await clipboard.write([
    new ClipboardItem({ 'image/png': picture, ...(caption !== undefined && { 'text/plain': caption }) }),
  ])
}
