/** A small picture file can decode to gigabytes, so its dimensions are checked before it is decoded. */
const MAX_PIXELS = 50_000_000

/** Gives undefined if the URL does not lead to a picture. */
export const loadImage = (url: string): Promise<HTMLImageElement | undefined> =>
  new Promise((resolve) => {
    const image = new Image()
    Object.assign(image, { onload: () => resolve(image), onerror: () => resolve(undefined), src: url })
  })

/** Gives a blob: URL, which the caller must revoke, or undefined if the bytes are not a picture that can be shown. */
export async function pictureUrlOf(bytes: Uint8Array): Promise<string | undefined> {
  // Given this type, Chromium detects any bitmap format from the bytes, and never treats the file as SVG.
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/png' }))
  const image = await loadImage(url)
  if (image && image.naturalWidth * image.naturalHeight <= MAX_PIXELS) return url
  URL.revokeObjectURL(url)
  return undefined
}
