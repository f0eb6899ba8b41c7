// A recording from its start to its end. Only the user sends a clip: one that is cut short is kept in the draft.
import { messageOf } from '../../../shared/common/model/errors'
import { MAX_CLIP_MS } from '../../../shared/common/model/voice'
import { editDraft, type DraftPlace } from '../../state/drafts'
import { showNote, showRefusal } from '../../state/feedback'
import { announce } from '../../state/screen-reader'
import { onShareOrIdentityChange } from '../../state/station'
import { isDialogOpen } from '../../ui/dialog/store'
import { beep } from '../alerts/beep'
import { whyNoVoice } from './availability'
import { openMicrophone, type OpenMicrophone } from './microphone'
import { useRecording, type Recording } from './recording-state'
import { clipFileOf, keepClip, requireNoQuestion, sendClip } from './send-clip'

/** Anything shorter is a slip of the finger. */
const MIN_CLIP_MS = 400
const TICK_MS = 100
/** If two ticks are further apart than this, the PC has slept. */
const SLEEP_MS = 10_000
/** When the sound system fails, the microphone is not reported as gone. It only gives nothing, for this many ticks. */
const MAX_STALLED_TICKS = 40

const SLEPT = 'Recording stopped, because the PC went to sleep.'
const DISCONNECTED = 'Recording stopped, because the microphone was disconnected.'

interface Attempt {
  /** Ends the listeners and the timer. */
  ending: AbortController
  microphone?: OpenMicrophone
  recordedMs: number
  tickedAt: number
  stalledTicks: number
}

let current: Attempt | undefined

const shown = (): Recording | undefined => useRecording.getState().recording

function show(change: Partial<Recording>): void {
  const recording = shown()
  if (recording) useRecording.setState({ recording: { ...recording, ...change } })
}

/** Adds the time since the last tick, unless the PC has slept through it. Only the wall clock always counts a sleep. */
function countTime(attempt: Attempt): 'awake' | 'slept' {
  if (!attempt.microphone) return 'awake'
  const passed = Date.now() - attempt.tickedAt
  attempt.tickedAt += passed
  if (passed > SLEEP_MS) return 'slept'
  attempt.recordedMs += Math.max(0, passed)
  return 'awake'
}

/** Closes the microphone, and gives what was recorded. There is nothing if no recording was under way. */
function end() {
  const [attempt, recording] = [current, shown()]
  if (!attempt || !recording) return undefined
  const hasSlept = countTime(attempt) === 'slept'
  current = undefined
  attempt.ending.abort()
  attempt.microphone?.close()
  useRecording.setState({ recording: undefined })
  const duration = Math.min(attempt.recordedMs, MAX_CLIP_MS)
  return { ...recording, hasSlept, duration, recorded: attempt.microphone?.recorded }
}

/** @param interruption Why the recording ends, if the user has not asked to send it. */
async function finish(interruption?: string): Promise<void> {
  const ended = end()
  if (!ended) return
  const { place, duration, isHeld } = ended
  const reason = interruption ?? (ended.hasSlept ? SLEPT : undefined)
  const recorded = duration < MIN_CLIP_MS ? undefined : await ended.recorded
  if (recorded && recorded.size > 0) {
    const clip = await clipFileOf(recorded, duration)
    if (reason === undefined) await sendClip(place, clip)
    else keepClip(place, clip, reason)
  } else if (reason !== undefined) showRefusal(`${reason} Nothing was sent.`)
  else if (recorded) showRefusal('The microphone gave no sound, so nothing was sent.')
  else
    showRefusal(
      `That was too short to send. ${isHeld ? 'Keep holding, and speak' : 'Speak'} when the bar says “Recording”.`,
    )
}

function stopAtLimit(): void {
  const reason = 'Recording stopped, because a clip can be only two minutes long.'
  if (shown()?.isHeld) {
    void finish()
    showNote(reason, 'warning')
  }
  // With no key held, the user may have forgotten the microphone.
  else void finish(reason)
  // Someone who is speaking may not be looking.
  beep()
}

function tick(attempt: Attempt, microphone: OpenMicrophone): void {
  attempt.stalledTicks = microphone.isStalled() ? attempt.stalledTicks + 1 : 0
  if (countTime(attempt) === 'slept') void finish(SLEPT)
  else if (attempt.stalledTicks >= MAX_STALLED_TICKS) void finish(DISCONNECTED)
  else if (attempt.recordedMs > MAX_CLIP_MS - TICK_MS) stopAtLimit()
  else show({ seconds: Math.floor(attempt.recordedMs / 1000), level: microphone.level() })
}

function watchWindow(signal: AbortSignal): void {
  function onBlur(): void {
    // The release of the key would go to another window.
    if (shown()?.isHeld) void finish('Recording stopped, because you left the window.')
  }
  function onVisibilityChange(): void {
    // Nothing would show that the microphone is open.
    if (document.hidden) void finish('Recording stopped, because the window was hidden.')
  }
  window.addEventListener('blur', onBlur, { signal })
  document.addEventListener('visibilitychange', onVisibilityChange, { signal })
}

function follow(attempt: Attempt, microphone: OpenMicrophone): void {
  Object.assign(attempt, { microphone, tickedAt: Date.now() })
  const timer = setInterval(() => tick(attempt, microphone), TICK_MS)
  attempt.ending.signal.addEventListener('abort', () => clearInterval(timer))
  void microphone.recorded.then(() => {
    if (current === attempt) void finish(DISCONNECTED)
  })
  show({ seconds: 0 })
  // One word, since the microphone may hear the screen reader.
  announce('Recording')
}

/** The questions come first, so that nobody speaks in vain. */
function mayBegin(place: DraftPlace): boolean {
  // A script can type the command while nobody can see the window.
  let problem =
    whyNoVoice() ?? (document.hidden ? 'Nothing is recorded while the window is hidden.' : undefined)
  try {
    if (problem === undefined) requireNoQuestion(place.channel)
  } catch (error) {
    problem = isDialogOpen()
      ? 'Nothing was recorded. Answer the question, and then try again.'
      : messageOf(error)
  }
  editDraft(place, { problem })
  return problem === undefined
}

function begin({ id, channel }: DraftPlace, isHeld: boolean): void {
  const place = { id, channel }
  if (!mayBegin(place)) return
  const attempt: Attempt = (current = {
    ending: new AbortController(),
    recordedMs: 0,
    stalledTicks: 0,
    tickedAt: Date.now(),
  })
  useRecording.setState({ recording: { place, isHeld, level: 0 } })
  watchWindow(attempt.ending.signal)
  openMicrophone().then(
    (microphone) => (current === attempt ? follow(attempt, microphone) : microphone.close()),
    (error: unknown) => {
      if (current === attempt) end()
      // Even after a short tap, this is what the user needs to know.
      if (!current) showRefusal(messageOf(error))
    },
  )
}

export const sendRecording = (): Promise<void> => finish()

/** If a recording is under way, letting go will send that one. */
export function holdToTalk(place: DraftPlace): void {
  if (current) show({ isHeld: true })
  else begin(place, true)
}

export function letGo(): void {
  if (shown()?.isHeld) void finish()
}

export const goOnWithoutHolding = (): void => show({ isHeld: false })

export function toggleRecording(place: DraftPlace): void {
  if (current) void finish()
  else begin(place, false)
}

/** Tells whether there was a recording to cancel. */
export function cancelRecording(): boolean {
  if (!end()) return false
  announce('Recording cancelled')
  return true
}

// What was spoken for one office, or under one key, must not be sent with another.
onShareOrIdentityChange(() => {
  if (end())
    queueMicrotask(() =>
      showNote('Recording was cancelled, because the folder or your key has changed.', 'warning'),
    )
})
