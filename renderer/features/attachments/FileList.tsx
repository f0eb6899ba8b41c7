import { useState } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import { describeGap } from '../../../shared/common/model/gaps'
import { formatSize, safeFileName } from '../../../shared/common/text/file-names'
import { countOf, foldForSearch, isolateDirection } from '../../../shared/common/text/text'
import { displayTitleOf } from '../../state/channel-titles'
import { attempt } from '../../state/feedback'
import { displayNameOf } from '../../state/names'
import { jumpTo } from '../../state/picked-line'
import { timeFormats } from '../../state/times'
import { openAttachedFile, saveAttachedFile, saveAttachedFileAs, useTransfers } from '../../state/transfers'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { Icon } from '../../ui/Icon'
import { Reasons } from '../gaps/gap-details'
import { OpeningName } from './OpeningName'
import { useConversationFiles, type ConversationFiles, type FileLine } from './use-conversation-files'
import { describeSaved, useFileOutcome } from './use-file-outcome'

const FILES_PER_PAGE = 100

interface RowProps {
  line: FileLine
  report: ReturnType<typeof useFileOutcome>['report']
}

function FileRow({ line, report }: RowProps) {
  const { channel, file, time } = line
  const name = safeFileName(file.name)
  const done = useTransfers((transfers) => transfers[file.blob])
  const save = (how: typeof saveAttachedFileAs) => report(() => how(line).then(describeSaved))
  function goToLine(): void {
    closeDialog()
    attempt(() => jumpTo(channel, line))
  }
  return (
    <li aria-label={name}>
      <Icon name="file" />
      <div className="about">
        <OpeningName name={name} open={() => report(() => openAttachedFile(line).then(() => undefined))} />
        <small>
          {formatSize(file.size)} · <bdi>{displayNameOf(line)}</bdi> · {timeFormats().date(time)}
        </small>
      </div>
      <div className="file-buttons">
        {done !== undefined && <progress aria-label={`Copying ${name}`} value={done} max={file.size} />}
        <button className="text-button" onClick={({ detail }) => detail < 2 && save(saveAttachedFile)}>
          Save
        </button>
        <button className="text-button" onClick={() => save(saveAttachedFileAs)}>
          Save as…
        </button>
        <button className="text-button" onClick={goToLine}>
          Go to line
        </button>
      </div>
    </li>
  )
}

function whyIncomplete({ gaps, isFromCopy, problem }: ConversationFiles): string[] {
  const offline = 'The shared folder is away, so only this PC’s copy of the conversation was read.'
  return [problem ?? [], isFromCopy ? offline : [], gaps.map(describeGap)].flat()
}

function describeCount(count: number, files: ConversationFiles, isFiltered: boolean): string {
  if (files.isLooking) return 'Looking for files…'
  if (count > 0) return `${countOf(count, 'file')}.`
  if (whyIncomplete(files).length > 0) return 'No file was found in the lines that could be read.'
  return isFiltered
    ? 'No file has those words in its name or its sender’s.'
    : 'Nobody has sent a file here yet. To send one, drop it on the conversation.'
}

function FileList({ channel }: { channel: Channel }) {
  const [filter, setFilter] = useState('')
  const [limit, setLimit] = useState(FILES_PER_PAGE)
  const words = foldForSearch(filter).split(/\s+/).filter(Boolean)
  const isWanted = (line: FileLine) =>
    words.every((word) => foldForSearch(`${line.file.name} ${displayNameOf(line)}`).includes(word))
  const files = useConversationFiles(channel, (lines) => lines.filter(isWanted).length > limit)
  const wanted = files.lines.filter(isWanted).reverse()
  const hasMore = wanted.length > limit
  const reasons = whyIncomplete(files)
  const { report, outcome } = useFileOutcome()
  return (
    <Dialog
      title={`Files in ${isolateDirection(displayTitleOf(channel))}`}
      topic="help.files"
      className="files"
    >
      <input
        aria-label="Filter by name or sender"
        placeholder="Filter by name or sender"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      <ul aria-label="Files">
        {wanted.slice(0, limit).map((line) => (
          <FileRow key={line.id} line={line} report={report} />
        ))}
      </ul>
      {outcome}
      <div className="file-count">
        <p role="status" aria-busy={files.isLooking}>
          {hasMore
            ? `The newest ${countOf(limit, 'file')}.`
            : describeCount(wanted.length, files, words.length > 0)}
        </p>
        {hasMore && (
          <button className="text-button" onClick={() => setLimit(limit + FILES_PER_PAGE)}>
            Show older files
          </button>
        )}
      </div>
      {reasons.length > 0 && (
        <details>
          <summary>This list may be incomplete</summary>
          <Reasons reasons={reasons} />
        </details>
      )}
      <button className="icon-button close" title="Close" onClick={closeDialog}>
        <Icon name="close" label="Close" />
      </button>
    </Dialog>
  )
}

export const showFileList = (channel: Channel): void => showDialog(<FileList channel={channel} />)
