// Decides what is heard: the clip that the user has chosen, or else the new clips of the monitored channels, and
// nothing while the microphone is open.
import { messageOf } from '../../../shared/common/model/errors'
import type { Line } from '../../../shared/common/model/line'
import { showRefusal } from '../../state/feedback'
import { useLogs } from '../../state/logs'
import { isEnabled, isMe, preferences, useStation } from '../../state/station'
import { ClipQueue } from './clip-queue'
import { clipOfLine } from './clips'
import { isMonitored } from './monitored-channels'
import { currentPlayback, isPlayerBusy, noteProblem, pause, play, stop, usePlayer, type Clip } from './player'
import { isRecording, useRecording } from './recording-state'

/** What comes this soon after an outage was said during it, even if that was too short to make a backlog. */
const CATCHING_UP_MS = 3000

let caughtUpAt = 0

const queue = new ClipQueue({
  onChange: playNext,
  onFailure: (clip, error) => noteProblem(clip, messageOf(error)),
})

function playNext(): void {
  const clip = isPlayerBusy() || isRecording() ? undefined : queue.take()
  if (clip) void play(clip)
}

const isListeningTo = ({ channel, sender }: Line): boolean =>
  isMonitored(channel) && isEnabled(channel) && !isMe(sender) && !preferences().DoNotDisturb

/** Call with the lines that have arrived, once they are in the logs. */
export function monitorLines(lines: readonly Line[], isBacklog = false): void {
  if (isBacklog || performance.now() < caughtUpAt) return
  for (const line of lines) {
    const clip = clipOfLine(line)
    if (!clip) continue
    const isWanted = () => clip.isWanted() && isListeningTo(line)
    if (isWanted()) queue.add({ ...clip, isWanted, isMonitored: true })
  }
}

/** Plays a clip because the user has asked for it. Monitor then has no need to play it again. */
export function playFrom(clip: Clip, fromMs: number): void {
  if (isRecording()) {
    showRefusal('A clip cannot be played while you are recording.')
    return
  }
  const loaded = currentPlayback()?.clip
  const load = loaded?.key === clip.key ? loaded.load : clip.load
  queue.drop(({ key }) => key === clip.key)
  void play({ ...(clipOfLine(clip.line) ?? clip), load }, fromMs)
}

export function playOrPause(clip: Clip): void {
  const playback = currentPlayback()
  if (playback?.clip.key !== clip.key) playFrom(clip, 0)
  else if (playback.state === 'paused') playFrom(clip, playback.positionMs)
  else {
    // Someone who pauses wants quiet, and not the next clip.
    queue.drop(() => true)
    pause()
  }
}

/** Stops the clip that is playing and those that wait. Tells whether one was playing. */
export function silence(): boolean {
  if (!isPlayerBusy()) return false
  queue.drop(() => true)
  stop()
  return true
}

function dropUnwanted(): void {
  queue.drop((clip) => !clip.isWanted())
  if (currentPlayback()?.clip.isWanted() === false) stop()
}

useLogs.subscribe(dropUnwanted)
useStation.subscribe((now, before) => {
  if (now.connection.state === 'offline') caughtUpAt = Infinity
  else if (before.connection.state === 'offline') caughtUpAt = performance.now() + CATCHING_UP_MS
  dropUnwanted()
})
usePlayer.subscribe(playNext)
useRecording.subscribe(() => {
  if (isRecording() && isPlayerBusy()) pause()
  playNext()
})
