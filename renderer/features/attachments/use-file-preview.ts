import { useEffect, useState } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import type { Attachment } from '../../../shared/common/model/line'
import { api } from '../../state/api'

const FIRST_PAUSE_MS = 300
const LONGEST_PAUSE_MS = 30_000

/** A small file can unpack to gigabytes. Its size is known before it is unpacked. */
const MAX_PIXELS = 50_000_000

const MAX_CACHED_BYTES = 40 * 1024 * 1024
const MAX_CACHED_FILES = 500

export interface FilePreview {
  isWhole: boolean
  /** A blob: address. */
  picture?: string
}

/** Files that have proved whole, the most recently shown last. */
const cache = new Map<string, FilePreview & { bytes: number }>()

const keyOf = ({ blob, sha256 }: Attachment): string => `${blob} ${sha256}`

function addToCache(key: string, preview: FilePreview & { bytes: number }): void {
  cache.delete(key)
  cache.set(key, preview)
  let total = [...cache.values()].reduce((sum, { bytes }) => sum + bytes, 0)
  for (const [oldKey, { picture, bytes }] of cache) {
    if (total <= MAX_CACHED_BYTES && cache.size <= MAX_CACHED_FILES) break
    cache.delete(oldKey)
    total -= bytes
    if (picture) URL.revokeObjectURL(picture)
  }
}

async function asPicture(bytes: Uint8Array): Promise<string | undefined> {
  // Under this type Chromium tells the pixel formats apart by their bytes, and never takes it for SVG.
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/png' }))
  const image = new Image()
  const hasLoaded = await new Promise<boolean>((resolve) => {
    Object.assign(image, { onload: () => resolve(true), onerror: () => resolve(false), src: url })
  })
  if (hasLoaded && image.naturalWidth * image.naturalHeight <= MAX_PIXELS) return url
  URL.revokeObjectURL(url)
  return undefined
}

async function loadPreview(channel: Channel, file: Attachment): Promise<FilePreview> {
  const { isWhole, picture } = await api.lookAtFile({ channel, file })
  const preview = { isWhole, picture: picture && (await asPicture(picture)) }
  if (isWhole) addToCache(keyOf(file), { ...preview, bytes: preview.picture ? file.size : 0 })
  return preview
}

/** Undefined before the first look. While the file is pending it looks again, less and less often. */
export function useFilePreview(
  channel: Channel,
  file: Attachment,
  isOnItsWay: boolean,
): FilePreview | undefined {
  const [preview, setPreview] = useState<FilePreview | undefined>(() => cache.get(keyOf(file)))
  const isSettled = preview?.isWhole === true || isOnItsWay
  useEffect(() => {
    if (isSettled) return
    const ended = new AbortController()
    void (async () => {
      for (
        let pause = FIRST_PAUSE_MS;
        !ended.signal.aborted;
        pause = Math.min(1.5 * pause, LONGEST_PAUSE_MS)
      ) {
        setPreview(await loadPreview(channel, file).catch(() => ({ isWhole: false })))
        await new Promise((resolve) => setTimeout(resolve, pause))
      }
    })()
    return () => ended.abort()
  }, [channel, file, isSettled])
  return preview
}
