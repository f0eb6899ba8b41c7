import type { Channel } from '../../../shared/common/model/channels'
import { formatSize, safeFileName } from '../../../shared/common/text/file-names'
import type { Attachment, Line } from '../../../shared/common/model/line'
import { api } from '../../state/api'
import { isMe, useStation } from '../../state/station'
import { saveAttachedFile, useSavedFiles, useTransfers } from '../../state/transfers'
import { Icon } from '../../ui/Icon'
import { TextButton } from '../../ui/TextButton'
import { useFilePreview } from './use-file-preview'
import { enlarge } from './pictures'

interface Props {
  channel: Channel
  file: Attachment
  /** Absent while the line is in the outbox. */
  line?: Line
  deleteLine: (line: Line) => Promise<void>
}

export function AttachedFile({ channel, file, line, deleteLine }: Props) {
  const { blob, size } = file
  const name = safeFileName(file.name)
  const done = useTransfers((transfers) => transfers[blob])
  const savedAs = useSavedFiles((saved) => saved[blob])
  const preview = useFilePreview(channel, file, done !== undefined || !line)
  const picture = preview?.picture
  const isOffline = useStation(({ connection }) => connection.state === 'offline')

  async function cancel(): Promise<void> {
    await api.stopTransfer(blob)
    // Delete our own line too, or its readers would wait for the file for ever.
    if (line && isMe(line.sender) && !preview?.isWhole) await deleteLine(line)
  }

  return (
    <>
      {picture && (
        <button className="thumbnail" tabIndex={-1} title="Enlarge" onClick={() => enlarge(name, picture)}>
          <img src={picture} alt={name} />
        </button>
      )}
      <div className="attachment" data-help="help.files">
        <Icon name="clip" />
        <bdi>{name}</bdi> <small>{formatSize(size)}</small>{' '}
        {done !== undefined && line ? (
          <>
            <progress aria-label={`Copying ${name}`} value={done} max={size} />{' '}
            <TextButton label="Cancel" run={cancel} />
          </>
        ) : savedAs !== undefined ? (
          <span title={savedAs}>
            <small>saved</small> <TextButton label="Show in folder" run={() => api.showSavedFile(blob)} />
          </span>
        ) : preview?.isWhole ? (
          <TextButton label="Save" run={() => saveAttachedFile(channel, file)} />
        ) : (
          preview && (
            <span
              className="tag warning"
              title={preview.problem ?? 'Not all of this file has reached the shared folder yet.'}
            >
              {preview.problem === undefined
                ? 'pending'
                : isOffline
                  ? 'needs the shared folder'
                  : 'cannot be read'}
            </span>
          )
        )}
      </div>
    </>
  )
}
