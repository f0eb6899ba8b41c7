import { useEffect, useEffectEvent, useRef, useState, type ComponentProps, type PointerEvent } from 'react'
import { chordOf } from '../../../shared/common/commands/key-presses'
import { Refusal } from '../../../shared/common/model/errors'
import type { Line } from '../../../shared/common/model/line'
import { safeFileName } from '../../../shared/common/text/file-names'
import { displayNameOf } from '../../state/names'
import { timeFormats } from '../../state/times'
import { openAttachedFile, saveAttachedFile, saveAttachedFileAs } from '../../state/transfers'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { useHelp } from '../../ui/help'
import { Icon } from '../../ui/Icon'
import { copyIfPicture } from './pictures'
import { hasFile, type FileLine } from './use-conversation-files'
import { describeSaved, useFileOutcome } from './use-file-outcome'
import { useNeighbors } from './use-neighbors'
import { useZoom, type Size } from './use-zoom'
import { ViewedPicture } from './ViewedPicture'

interface ToolProps {
  icon: ComponentProps<typeof Icon>['name']
  label: string
  shortcut: string
  /** The button keeps the focus, and still says why it does nothing. */
  isIdle?: boolean
  run: () => void
}

const Tool = ({ icon, label, shortcut, isIdle, run }: ToolProps) => (
  <button
    className="icon-button"
    title={`${label} (${shortcut})`}
    aria-label={label}
    aria-disabled={isIdle}
    onClick={run}
  >
    <Icon name={icon} />
  </button>
)

function drag({ currentTarget, target, buttons, movementX, movementY }: PointerEvent): void {
  if (buttons === 1 && target instanceof HTMLImageElement) currentTarget.scrollBy(-movementX, -movementY)
}

function PictureViewer({ first }: { first: FileLine }) {
  const [{ line, size }, setShown] = useState<{ line: FileLine; size?: Size }>({ line: first })
  const { previous, next, whyNoPrevious, whyNoNext } = useNeighbors(line)
  const stage = useRef<HTMLDivElement>(null)
  const zoom = useZoom(stage, size)
  const { report, outcome, clearOutcome } = useFileOutcome()

  function goTo(other: FileLine | undefined, whyNot: string): void {
    if (other) setShown({ line: other })
    if (other) clearOutcome()
    else report(() => Promise.resolve(whyNot))
  }
  const [back, forward] = [() => goTo(previous, whyNoPrevious), () => goTo(next, whyNoNext)]
  const save = (how: typeof saveAttachedFileAs) => report(() => how(line).then(describeSaved))
  const open = () => report(() => openAttachedFile(line).then(() => undefined))
  const copy = () =>
    report(async () => {
      if (!(await copyIfPicture(line))) throw new Refusal('There is no picture to copy.')
      return 'The picture is on the clipboard.'
    })

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const isWide = stage.current !== null && stage.current.scrollWidth > stage.current.clientWidth
    const keys: Partial<Record<string, () => void>> = {
      // The arrows are left to scroll a picture that is wider than the window.
      ...(!isWide && { ArrowLeft: back, ArrowRight: forward }),
      PageUp: back,
      PageDown: forward,
      '+': () => zoom.step(1),
      '=': () => zoom.step(1),
      '-': () => zoom.step(-1),
      '0': () => zoom.zoomTo(0),
      '1': () => zoom.zoomTo(1),
      'Ctrl-C': copy,
      'Ctrl-S': () => save(saveAttachedFile),
    }
    const run = keys[event.key] ?? keys[chordOf(event).replace('Cmd-', 'Ctrl-')]
    if (!run || useHelp.getState().topic) return
    event.preventDefault()
    run()
  })
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event)
    addEventListener('keydown', listener)
    return () => removeEventListener('keydown', listener)
  }, [])

  return (
    <Dialog title={safeFileName(line.file.name)} topic="help.files" className="picture">
      <p className="sent-by">
        <bdi>{displayNameOf(line)}</bdi> · {timeFormats().date(line.time)} {timeFormats().time(line.time)}
      </p>
      <div
        ref={stage}
        className="stage"
        role="group"
        aria-label="Picture"
        tabIndex={0}
        data-first-focus
        data-zoomed={zoom.isZoomed || undefined}
        onPointerMove={drag}
        onDoubleClick={({ clientX: x, clientY: y }) => zoom.toggle({ x, y })}
      >
        <ViewedPicture
          key={line.id}
          line={line}
          width={size && size.width * zoom.scale}
          onLoad={(image) =>
            setShown({ line, size: { width: image.naturalWidth, height: image.naturalHeight } })
          }
        />
      </div>
      {outcome}
      <div className="viewer-tools">
        <span>
          <Tool icon="back" label="Previous picture" shortcut="Left" isIdle={!previous} run={back} />
          <Tool icon="more" label="Next picture" shortcut="Right" isIdle={!next} run={forward} />
        </span>
        <span>
          <Tool
            icon="minus"
            label="Zoom out"
            shortcut="-"
            isIdle={!zoom.isZoomed}
            run={() => zoom.step(-1)}
          />
          <button
            className="button plain scale"
            title={zoom.isZoomed ? 'Fit the window (0)' : 'Look closer'}
            onClick={() => zoom.toggle()}
          >
            {Math.round(100 * zoom.scale)}%
          </button>
          <Tool icon="plus" label="Zoom in" shortcut="+" run={() => zoom.step(1)} />
        </span>
        <span className="keep">
          <button className="button" onClick={copy}>
            Copy
          </button>
          <button className="button" onClick={({ detail }) => detail < 2 && save(saveAttachedFile)}>
            Save
          </button>
          <button className="button" onClick={() => save(saveAttachedFileAs)}>
            Save as…
          </button>
          <button
            className="button"
            title="Open in its usual program"
            onClick={({ detail }) => detail < 2 && open()}
          >
            Open
          </button>
        </span>
      </div>
      <button className="icon-button close" title="Close" onClick={closeDialog}>
        <Icon name="close" label="Close" />
      </button>
    </Dialog>
  )
}

export function showPicture(line: Line): void {
  if (hasFile(line)) showDialog(<PictureViewer first={line} />)
}
