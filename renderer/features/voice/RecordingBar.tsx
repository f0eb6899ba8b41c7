import { isPrivate } from '../../../shared/common/model/channels'
import { formatSeconds, MAX_CLIP_MS } from '../../../shared/common/model/voice'
import { useDisplayTitle } from '../../state/channel-titles'
import { useLayout } from '../../state/layout'
import { TextButton } from '../../ui/TextButton'
import { cancelRecording } from './recording'
import { useRecording, type Recording } from './recording-state'

const COUNTDOWN_SECONDS = 15

function Bar({ place: { channel }, isHeld, seconds, level }: Recording) {
  const title = useDisplayTitle(channel)
  const isOpen = seconds !== undefined
  const left = MAX_CLIP_MS / 1000 - (seconds ?? 0)
  const isNearEnd = left <= COUNTDOWN_SECONDS
  return (
    <div className="recording" role="group" aria-label="Recording" data-open={isOpen || undefined}>
      <p className="what">
        <strong>{isOpen ? 'Recording' : 'Opening the microphone…'}</strong>{' '}
        {isOpen && (
          <span>
            {isPrivate(channel) ? 'for' : 'on'} <bdi>{title}</bdi>
          </span>
        )}
      </p>
      {isOpen && (
        <>
          <progress aria-hidden value={level} />
          <span role="timer">{isNearEnd ? `${left} s left` : formatSeconds(seconds)}</span>
        </>
      )}
      <span className="unseen" role="alert">
        {isNearEnd && `${COUNTDOWN_SECONDS} seconds left`}
      </span>
      <p className="how">
        {isHeld ? 'Let go to send.' : 'Enter sends it.'}{' '}
        <TextButton label="Cancel (Esc)" run={cancelRecording} />
      </p>
    </div>
  )
}

/** It stands in whichever window is the current one, so it stays in sight when the user goes elsewhere. */
export function RecordingBar({ window }: { window: number }) {
  const isCurrent = useLayout(({ current }) => current === window)
  const { recording } = useRecording()
  return isCurrent && recording ? <Bar {...recording} /> : null
}
