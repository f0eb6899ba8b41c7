import type { MouseEvent } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import { isShownAsPicture } from '../../../shared/common/text/file-kinds'
import { formatSize, safeFileName } from '../../../shared/common/text/file-names'
import type { Attachment, Line } from '../../../shared/common/model/line'
import { isVoiceClip } from '../../../shared/common/model/voice'
import { api } from '../../state/api'
import { attempt } from '../../state/feedback'
import { isMe, useStation } from '../../state/station'
import { openContextMenu, openContextMenuOf } from '../../state/targets'
import {
  openAttachedFile,
  saveAttachedFile,
  showSavedFile,
  useSavedFiles,
  useTransfers,
} from '../../state/transfers'
import { Icon } from '../../ui/Icon'
import { TextButton } from '../../ui/TextButton'
import { isVoiceOn } from '../voice/availability'
import { ClipInLine } from '../voice/ClipPlayer'
import { FileName } from './FileName'
import { NotWholeTag } from './NotWholeTag'
import { isLikelyToOpen, OpeningName } from './OpeningName'
import { showPicture } from './PictureViewer'
import { useFilePreview } from './use-file-preview'

interface Props {
  channel: Channel
  file: Attachment
  /** Absent while the line is in the outbox. */
  line?: Line
  deleteLine: (line: Line) => Promise<void>
}

function Thumbnail({ line, name, url }: { line: Line; name: string; url: string }) {
  function onContextMenu(event: MouseEvent): void {
    const picture = event.currentTarget.querySelector('img') ?? undefined
    openContextMenu(event, { type: 'line', line, picture, isOnPicture: true, selection: '' })
  }
  return (
    <button
      className="thumbnail"
      tabIndex={-1}
      title="Enlarge"
      onClick={() => showPicture(line)}
      onContextMenu={onContextMenu}
    >
      <img src={url} alt={name} />
    </button>
  )
}

/** The buttons have a row of their own below the name, where neither a long name nor the line's tools reach them. */
export function AttachedFile({ channel, file, line, deleteLine }: Props) {
  const { blob, size } = file
  const name = safeFileName(file.name)
  const done = useTransfers((transfers) => transfers[blob])
  const savedAs = useSavedFiles((saved) => saved[blob])
  const preview = useFilePreview(channel, file, done !== undefined || !line)
  const playsClips = useStation(isVoiceOn)
  const isCopying = done !== undefined && line !== undefined
  const isReady = !isCopying && (savedAs !== undefined || preview?.isWhole === true)
  const open = () => attempt(() => openAttachedFile({ channel, file }))

  async function cancel(): Promise<void> {
    await api.stopTransfer(blob)
    // Delete our own line too, or its readers would wait for the file for ever.
    if (line && isMe(line.sender) && !preview?.isWhole) await deleteLine(line)
  }

  const copying = isCopying && (
    <>
      <progress aria-label={`Copying ${name}`} value={done} max={size} />{' '}
      <button className="text-button" onClick={({ detail }) => detail < 2 && attempt(cancel)}>
        Cancel
      </button>
    </>
  )
  const notWhole = !isCopying && !isReady && preview && <NotWholeTag problem={preview.problem} />

  if (playsClips && isVoiceClip(file))
    return (
      <ClipInLine line={line} duration={file.duration}>
        {copying || notWhole}
      </ClipInLine>
    )
  return (
    <>
      {line && preview?.picture && <Thumbnail line={line} name={name} url={preview.picture} />}
      {line && !preview && isShownAsPicture(file) && <div className="thumbnail-space" />}
      <div className="attachment" data-help="help.files">
        <Icon name="file" />
        {isReady ? <OpeningName name={name} tabIndex={-1} open={open} /> : <FileName name={name} />}{' '}
        <div className="file-buttons">
          <small>{formatSize(size)}</small> {copying}
          {isReady && (
            <>
              {isLikelyToOpen(file) && (
                <button className="text-button" onClick={({ detail }) => detail < 2 && open()}>
                  Open
                </button>
              )}{' '}
              {savedAs === undefined ? (
                <TextButton label="Save" run={() => saveAttachedFile({ channel, file })} />
              ) : (
                <span title={savedAs}>
                  <TextButton label="Show in folder" run={() => showSavedFile(file)} /> <small>saved</small>
                </span>
              )}
              <button
                className="icon-button"
                tabIndex={-1}
                title="Save as, and more"
                aria-label="Other commands"
                onClick={({ currentTarget }) => openContextMenuOf(currentTarget)}
              >
                <Icon name="dots" />
              </button>
            </>
          )}
          {notWhole}
        </div>
      </div>
    </>
  )
}
