// Plays one clip at a time. Nothing of the sound system is held once it has ended.
import { create } from 'zustand'
import { messageOf } from '../../../shared/common/model/errors'
import type { Line } from '../../../shared/common/model/line'
import { isOpusInWebm, MAX_CLIP_MS } from '../../../shared/common/model/voice'
import { announce } from '../../state/screen-reader'

export interface Clip {
  key: string
  /** The length that the sender has stated, in milliseconds. */
  duration: number
  load: () => Promise<Uint8Array>
  /** Becomes false when the clip may no longer be heard, as when its line is deleted. */
  isWanted: () => boolean
  /** A clip in a draft has none. */
  line?: Line
  /** Monitor has started it, and not the user. */
  isMonitored?: true
}

interface Playback {
  clip: Clip
  state: 'loading' | 'playing' | 'paused'
  positionMs: number
}

export const usePlayer = create<{ playback?: Playback }>(() => ({}))

/** By a clip's key, what playing it has shown: its true length, or why it cannot be played. */
export const useClipFindings = create<Partial<Record<string, { duration?: number; problem?: string }>>>(
  () => ({}),
)

const DAMAGED = 'This clip is damaged.'

/** A busy PC may be a little late in ending a recording. */
const OVERRUN_MS = 2000

/** Aborting it lets go of the sound, or makes sure that a clip which is being fetched is not played. */
let sound: AbortController | undefined

export const currentPlayback = (): Playback | undefined => usePlayer.getState().playback

export const isPlayerBusy = (): boolean => (currentPlayback()?.state ?? 'paused') !== 'paused'

export const noteProblem = ({ key }: Clip, problem: string): void =>
  useClipFindings.setState({ [key]: { problem } })

export function stop(): void {
  sound?.abort()
  usePlayer.setState({ playback: undefined })
}

export function pause(): void {
  const playback = currentPlayback()
  sound?.abort()
  usePlayer.setState({ playback: playback && { ...playback, state: 'paused' } })
}

function fail(clip: Clip, problem: string): void {
  noteProblem(clip, problem)
  if (!clip.isMonitored) announce(problem)
  stop()
}

/** An audio element decodes as it plays, so a small file that holds hours of sound costs no memory. */
async function playBytes(clip: Clip, bytes: Uint8Array, fromMs: number, signal: AbortSignal): Promise<void> {
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'audio/webm' }))
  const audio = new Audio(url)
  signal.addEventListener('abort', () => {
    audio.removeAttribute('src')
    audio.load()
    URL.revokeObjectURL(url)
  })
  const on = (event: keyof HTMLMediaElementEventMap, listener: () => void) =>
    audio.addEventListener(event, listener, { signal })
  function showProgress(): void {
    const positionMs = audio.currentTime * 1000
    if (positionMs > MAX_CLIP_MS + OVERRUN_MS) stop()
    else usePlayer.setState({ playback: { clip, state: 'playing', positionMs } })
  }
  on('durationchange', () => {
    if (Number.isFinite(audio.duration))
      useClipFindings.setState({ [clip.key]: { duration: Math.min(audio.duration * 1000, MAX_CLIP_MS) } })
  })
  on('playing', showProgress)
  on('timeupdate', () => !audio.paused && showProgress())
  // A headset's button or a media key pauses the element itself.
  on('pause', () => !audio.ended && !audio.error && pause())
  on('ended', stop)
  on('error', () => fail(clip, DAMAGED))
  if (fromMs > 0) audio.currentTime = fromMs / 1000
  await audio.play().catch(() => !signal.aborted && fail(clip, DAMAGED))
}

/** Takes the place of whatever is playing. A failure is noted on the clip. */
export async function play(clip: Clip, fromMs = 0): Promise<void> {
  sound?.abort()
  const { signal } = (sound = new AbortController())
  useClipFindings.setState(({ [clip.key]: found }) => ({ [clip.key]: { duration: found?.duration } }))
  usePlayer.setState({ playback: { clip, state: 'loading', positionMs: fromMs } })
  const bytes = await clip.load().catch(messageOf)
  if (signal.aborted) return
  if (typeof bytes === 'string') fail(clip, bytes)
  else if (!isOpusInWebm(bytes)) fail(clip, DAMAGED)
  else await playBytes(clip, bytes, fromMs, signal)
}
