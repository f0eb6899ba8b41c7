import { useEffect, type MouseEvent, type ReactNode } from 'react'
import type { Line } from '../../../shared/common/model/line'
import { formatClipLength, formatSeconds } from '../../../shared/common/model/voice'
import type { DraftFile } from '../../state/drafts'
import { Icon } from '../../ui/Icon'
import { clipOfDraft, clipOfLine, keyOfDraftClip } from './clips'
import { playFrom, playOrPause } from './monitor'
import { currentPlayback, stop, useClipFindings, usePlayer, type Clip } from './player'

interface Props {
  /** Absent while the clip cannot be played yet. */
  clip?: Clip
  duration: number
  /** What is happening to the clip's file. It takes the place of the track, so that the row keeps its height. */
  children?: ReactNode
}

function ClipPlayer({ clip, duration, children }: Props) {
  const playback = usePlayer(({ playback }) => (playback?.clip.key === clip?.key ? playback : undefined))
  const found = useClipFindings((findings) => clip && findings[clip.key])
  const lengthMs = found?.duration ?? duration
  const length = formatClipLength(lengthMs)
  const isOn = playback !== undefined && playback.state !== 'paused'
  const verb = isOn ? 'Pause' : 'Play'

  function seek({ clientX, currentTarget }: MouseEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect()
    if (clip) playFrom(clip, (lengthMs * (clientX - left)) / width)
  }

  return (
    <div className="clip" role="group" aria-label={`Voice clip, ${length}`} data-state={playback?.state}>
      <button
        className="play"
        tabIndex={-1}
        title={`${verb} the voice clip (F9)`}
        aria-label={verb}
        aria-busy={playback?.state === 'loading'}
        disabled={!clip}
        onClick={() => clip && playOrPause(clip)}
      >
        <Icon name={isOn ? 'pause' : 'play'} />
      </button>
      {children && playback?.state !== 'playing' ? (
        <div className="file-buttons">{children}</div>
      ) : (
        <span className="track" onMouseDown={(event) => event.preventDefault()} onClick={seek}>
          <progress aria-label="Played" value={playback?.positionMs ?? 0} max={lengthMs} />
        </span>
      )}
      <span className="length">
        {playback && playback.state !== 'loading'
          ? formatSeconds(Math.floor(playback.positionMs / 1000))
          : length}
      </span>
      <Icon name="microphone" />
      {found?.problem !== undefined && <p className="problem">{found.problem}</p>}
    </div>
  )
}

/** There is no `line` while it is in the outbox. */
export const ClipInLine = ({ line, ...props }: Omit<Props, 'clip'> & { line?: Line }) => (
  <ClipPlayer clip={clipOfLine(line)} {...props} />
)

export function ClipInDraft({ file }: { file: DraftFile & { duration: number } }) {
  const key = keyOfDraftClip(file)
  // Once the clip has left the draft, nothing on the screen could stop it.
  useEffect(
    () => () => {
      if (currentPlayback()?.clip.key === key) stop()
    },
    [key],
  )
  return <ClipPlayer clip={clipOfDraft(file)} duration={file.duration} />
}
