import type { Line } from '../../shared/common/line'
import { mayDisturb } from '../alerts/urgency'
import { preferences } from '../radio/store'
import { BeepGate } from './beep-gate'

/** Two soft notes a fourth apart, like a radio's roger beep. Times are in seconds. */
const NOTES = [
  { hertz: 880, at: 0 },
  { hertz: 1174.66, at: 0.11 },
]
const VOLUME = 0.18
const ATTACK = 0.008
const RING = 0.45

const gate = new BeepGate()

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
  // An open context keeps the sound device, and a thread, awake.
  tones.at(-1)?.addEventListener('ended', () => void audio.close())
}

export function beepFor(lines: readonly Line[]): void {
  const isAsked = lines.some((line) => line.beep && mayDisturb(line))
  if (isAsked && preferences().Sound && gate.allows(performance.now())) play()
}
