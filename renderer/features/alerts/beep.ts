import { isSignalled } from '../../../shared/common/commands/client/preferences'
import type { Line } from '../../../shared/common/model/line'
import type { Person } from '../../../shared/common/model/person'
import { useSavedState } from '../../state/saved-state'
import { isMe, preferences } from '../../state/station'
import { mayDisturb } from '../../state/alert-levels'
import { BeepLimiter } from './beep-limiter'

/** Two soft notes a fourth apart, like a radio's roger beep. Times are in seconds. */
const NOTES = [
  { hertz: 880, at: 0 },
  { hertz: 1174.66, at: 0.11 },
]
const VOLUME = 0.18
const ATTACK = 0.008
const RING = 0.45

const limiter = new BeepLimiter()

function play(): void {
  const audio = new AudioContext()
  const tones = NOTES.map(({ hertz, at }) => {
    const start = audio.currentTime + at
    const tone = new OscillatorNode(audio, { frequency: hertz })
    const envelope = new GainNode(audio, { gain: 0 })
    envelope.gain.setValueAtTime(0, start).linearRampToValueAtTime(VOLUME, start + ATTACK)
    envelope.gain.exponentialRampToValueAtTime(0.0001, start + RING)
    tone.connect(envelope).connect(audio.destination)
    tone.start(start)
    tone.stop(start + RING)
    return tone
  })
  // An open AudioContext keeps the sound device and a thread awake.
  tones.at(-1)?.addEventListener('ended', () => void audio.close())
}

export function beep(): void {
  if (preferences().Sound && limiter.allows(performance.now())) play()
}

export function beepFor(lines: readonly Line[]): void {
  const { signal } = useSavedState.getState()
  if (lines.some((line) => (line.beep || isSignalled(signal, line)) && mayDisturb(line))) beep()
}

export function beepForModes(by: Person): void {
  if (
    isSignalled(useSavedState.getState().signal, 'modes') &&
    !isMe(by.sender) &&
    !preferences().DoNotDisturb
  )
    beep()
}
