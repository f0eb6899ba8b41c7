import { messageOf, Refusal } from '../../../shared/common/model/errors'
import { describeRefusedMicrophone } from '../../../shared/common/text/microphone-advice'
import { api } from '../../state/api'
import { isMac } from '../../ui/platform'

const FORMAT = { mimeType: 'audio/webm;codecs=opus', audioBitsPerSecond: 24_000 }

/** Nothing is played while recording, so there is no echo to cancel. */
const SPEECH = { channelCount: 1, echoCancellation: false, noiseSuppression: true, autoGainControl: true }

/** The level meter shows the sound from this many decibels below full scale. */
const METER_RANGE_DB = 50

/** Chromium has these, but TypeScript's library does not yet. */
type CountingTrack = MediaStreamTrack & { stats?: { deliveredFrames: number } | null }
const WITHOUT_LOUDSPEAKER = { sinkId: { type: 'none' } } as AudioContextOptions

export interface OpenMicrophone {
  /** The recording, once the microphone has closed. It also closes by itself, as when it is unplugged. */
  recorded: Promise<Blob>
  /** From 0 to 1. */
  level(): number
  /** Whether nothing has come since the last call, not even silence. */
  isStalled(): boolean
  close(): void
}

function explain(error: unknown): string {
  switch (error instanceof DOMException && error.name) {
    case 'NotFoundError':
      return 'No microphone was found. Plug one in, and try again.'
    case 'NotAllowedError':
      return describeRefusedMicrophone(
        isMac ? 'mac' : navigator.userAgent.includes('Windows') ? 'windows' : 'other',
      )
    case 'NotReadableError':
    case 'AbortError':
      return 'The microphone cannot be opened. Another program may be using it.'
    default:
      return `The microphone cannot be used: ${messageOf(error)}`
  }
}

function meterOf(stream: MediaStream) {
  const audio = new AudioContext(WITHOUT_LOUDSPEAKER)
  const analyser = new AnalyserNode(audio, { fftSize: 4096 })
  audio.createMediaStreamSource(stream).connect(analyser)
  const samples = new Float32Array(analyser.fftSize)
  let level = 0
  return {
    level(): number {
      analyser.getFloatTimeDomainData(samples)
      const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0)
      const now = Math.min(1, 1 + (20 * Math.log10(peak)) / METER_RANGE_DB)
      // It falls slowly, as a needle would.
      return (level = Math.max(now, 0.7 * level))
    },
    close: () => void audio.close(),
  }
}

const release = (stream: MediaStream): void => stream.getTracks().forEach((track) => track.stop())

function record(stream: MediaStream): OpenMicrophone {
  const recorder = new MediaRecorder(stream, FORMAT)
  // Chromium writes the length and the index for seeking only if it is asked for the recording in one piece.
  recorder.start()
  const meter = meterOf(stream)
  const recorded = new Promise<Blob>((resolve) => {
    recorder.ondataavailable = ({ data }) => {
      release(stream)
      meter.close()
      resolve(data)
    }
  })
  const track: CountingTrack | undefined = stream.getTracks()[0]
  let frames: number | undefined
  return {
    recorded,
    isStalled() {
      const before = frames
      frames = track?.stats?.deliveredFrames
      return frames !== undefined && frames === before
    },
    level: () => meter.level(),
    close() {
      recorder.stop()
      release(stream)
    },
  }
}

/** Opens the system's default microphone and starts to record, or throws a `Refusal` that says what to do. */
export async function openMicrophone(): Promise<OpenMicrophone> {
  await api.allowMicrophone()
  let stream: MediaStream | undefined
  try {
    stream = await navigator.mediaDevices.getUserMedia({ audio: SPEECH })
    return record(stream)
  } catch (error) {
    if (stream) release(stream)
    throw new Refusal(explain(error))
  }
}
