import type { PointerEvent } from 'react'
import type { DraftPlace } from '../../state/drafts'
import { focusTransmitLine } from '../../state/focus'
import { makeCurrent } from '../../state/layout'
import { useStation } from '../../state/station'
import { isDialogOpen } from '../../ui/dialog/store'
import { Icon } from '../../ui/Icon'
import { isVoiceOn } from './availability'
import { goOnWithoutHolding, holdToTalk, letGo, toggleRecording } from './recording'
import { isRecording, useRecording } from './recording-state'

/** A shorter press is a click, which starts a recording that needs no holding. A screen reader can only click. */
const CLICK_MS = 400

function press(place: DraftPlace, { button, pointerId, timeStamp }: PointerEvent): void {
  if (button !== 0) return
  const wasRecording = isRecording()
  makeCurrent(place.id)
  if (!isDialogOpen()) focusTransmitLine()
  holdToTalk(place)
  // The pointer may have left the button by then, or the button may have gone with its window.
  const listening = new AbortController()
  function release(event: globalThis.PointerEvent): void {
    if (event.pointerId !== pointerId) return
    listening.abort()
    const isClick = !wasRecording && event.timeStamp - timeStamp < CLICK_MS
    if (isClick || event.type === 'pointercancel') goOnWithoutHolding()
    else letGo()
  }
  const options = { signal: listening.signal, capture: true }
  window.addEventListener('pointerup', release, options)
  window.addEventListener('pointercancel', release, options)
  window.addEventListener('blur', () => listening.abort(), { signal: listening.signal })
}

export function TalkButton({ place }: { place: DraftPlace }) {
  const isPressed = useRecording(({ recording }) => recording?.place.id === place.id)
  if (!useStation(isVoiceOn)) return null
  return (
    <button
      className="tool talk"
      tabIndex={-1}
      title={isPressed ? 'Send the voice clip' : 'Hold to talk (F8), or click to record'}
      aria-label="Record a voice clip"
      aria-pressed={isPressed}
      onPointerDown={(event) => press(place, event)}
      // A click that no pointer has made.
      onClick={({ detail }) => detail === 0 && toggleRecording(place)}
      // A finger that stays down would open a menu.
      onContextMenu={(event) => event.preventDefault()}
    >
      <Icon name="microphone" />
    </button>
  )
}
