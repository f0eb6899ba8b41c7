import './attachments.css'
import type { Channel } from '../../shared/common/model/channels'
import { formatSize, safeFileName } from '../../shared/common/text/file-names'
import type { Attachment, Line } from '../../shared/common/model/line'
import { api } from '../api'
import { Dialog } from '../dialogs/Dialogs'
import { closeDialog, showDialog } from '../dialogs/store'
import { Icon } from '../Icon'
import { amendLine } from '../log/line-actions'
import { isMe } from '../radio/store'
import { attempt } from '../windows/notify'
import { useLook } from './look'
import { saveFile, useSavedFiles, useTransfers } from './transfers'

interface Props {
  channel: Channel
  file: Attachment
  /** Absent while the line is in the outbox. */
  line?: Line
}

function enlarge(name: string, picture: string): void {
  showDialog(
    <Dialog title={name} topic="help.files" className="picture">
      <img src={picture} alt="" />
      <div className="buttons">
        <button className="button primary" onClick={closeDialog}>
          Close
        </button>
      </div>
    </Dialog>,
  )
}

export function AttachedFile({ channel, file, line }: Props) {
  const { blob, size } = file
  const name = safeFileName(file.name)
  const done = useTransfers((transfers) => transfers[blob])
  const savedAs = useSavedFiles((saved) => saved[blob])
  const look = useLook(channel, file, done !== undefined || !line)
  const picture = look?.picture

  async function cancel(): Promise<void> {
    await api.stopTransfer(blob)
    // Others would wait for the file for ever.
    if (line && isMe(line.sender) && !look?.isWhole) await amendLine(line, 'delete')
  }

  const action = (label: string, run: () => unknown) => (
    <button className="link" onClick={() => attempt(run)}>
      {label}
    </button>
  )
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
            <progress aria-label={`Copying ${name}`} value={done} max={size} /> {action('Cancel', cancel)}
          </>
        ) : savedAs !== undefined ? (
          <span title={savedAs}>
            <small>saved</small> {action('Show in folder', () => api.showSavedFile(blob))}
          </span>
        ) : look?.isWhole ? (
          action('Save', () => saveFile(channel, file))
        ) : (
          look && (
            <span className="tag warning" title="It is not whole in the shared folder yet.">
              pending
            </span>
          )
        )}
      </div>
    </>
  )
}
