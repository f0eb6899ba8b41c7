// A voice clip is an attachment with a duration, whose bytes are Opus in WebM.
import type { Attachment } from './line'

export const MAX_CLIP_MS = 120_000

/** Two minutes at more than five times the bit rate that we record at. */
const MAX_CLIP_BYTES = 2 * 1024 * 1024

/** A file that claims to be longer or larger than any clip is an ordinary file. */
export const isVoiceClip = <File extends Pick<Attachment, 'size' | 'duration'>>(
  file: File,
): file is File & { duration: number } =>
  file.duration !== undefined && file.duration <= MAX_CLIP_MS && file.size <= MAX_CLIP_BYTES

const WEBM_START = '\x1a\x45\xdf\xa3'
const HEADER_BYTES = 4096

/** Chromium would play any format that it finds in the bytes, and Monitor plays without a click. */
export function isOpusInWebm(bytes: Uint8Array): boolean {
  const header = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES))
  return header.startsWith(WEBM_START) && header.includes('A_OPUS')
}

/** Such as "1:05". */
export const formatSeconds = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`

/** No clip is shown as 0:00. */
export const formatClipLength = (ms: number): string => formatSeconds(Math.max(1, Math.round(ms / 1000)))
