import { useEffect, useState } from 'react'
import type { Channel } from '../../shared/common/model/channels'
import type { Attachment } from '../../shared/common/model/line'
import { api } from '../api'

const FIRST_PAUSE_MS = 300
const LONGEST_PAUSE_MS = 30_000

/** A small file can unpack to gigabytes. Its size is known before it is unpacked. */
const MAX_PIXELS = 50_000_000

const MAX_KEPT_BYTES = 40 * 1024 * 1024
const MAX_KEPT_FILES = 500

export interface Look {
  isWhole: boolean
  /** A blob: address. */
  picture?: string
}

/** Files that have proved whole, the most recently shown last. */
const kept = new Map<string, Look & { bytes: number }>()

const keyOf = ({ blob, sha256 }: Attachment): string => `${blob} ${sha256}`

function keep(key: string, look: Look & { bytes: number }): void {
  kept.delete(key)
  kept.set(key, look)
  let total = [...kept.values()].reduce((sum, { bytes }) => sum + bytes, 0)
  for (const [oldKey, { picture, bytes }] of kept) {
    if (total <= MAX_KEPT_BYTES && kept.size <= MAX_KEPT_FILES) break
    kept.delete(oldKey)
    total -= bytes
    if (picture) URL.revokeObjectURL(picture)
  }
}

async function asPicture(bytes: Uint8Array): Promise<string | undefined> {
  // Under this type Chromium tells the pixel formats apart by their bytes, and never takes it for SVG.
  const address = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/png' }))
  const image = new Image()
  const hasLoaded = await new Promise<boolean>((resolve) => {
    Object.assign(image, { onload: () => resolve(true), onerror: () => resolve(false), src: address })
  })
  if (hasLoaded && image.naturalWidth * image.naturalHeight <= MAX_PIXELS) return address
  URL.revokeObjectURL(address)
  return undefined
}

async function lookAt(channel: Channel, file: Attachment): Promise<Look> {
  const { isWhole, picture } = await api.lookAtFile({ channel, file })
  const look = { isWhole, picture: picture && (await asPicture(picture)) }
  if (isWhole) keep(keyOf(file), { ...look, bytes: look.picture ? file.size : 0 })
  return look
}

/** Undefined before the first look. While the file is pending it looks again, less and less often. */
export function useLook(channel: Channel, file: Attachment, isOnItsWay: boolean): Look | undefined {
  const [look, setLook] = useState<Look | undefined>(() => kept.get(keyOf(file)))
  const isSettled = look?.isWhole === true || isOnItsWay
  useEffect(() => {
    if (isSettled) return
    const ended = new AbortController()
    void (async () => {
      for (
        let pause = FIRST_PAUSE_MS;
        !ended.signal.aborted;
        pause = Math.min(1.5 * pause, LONGEST_PAUSE_MS)
      ) {
        setLook(await lookAt(channel, file).catch(() => ({ isWhole: false })))
        await new Promise((resolve) => setTimeout(resolve, pause))
      }
    })()
    return () => ended.abort()
  }, [channel, file, isSettled])
  return look
}
