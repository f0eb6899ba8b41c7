import { useEffect, useRef } from 'react'
import type { PinnedLine } from '../../../shared/common/announcements/pinned-lines'
import type { Channel } from '../../../shared/common/model/channels'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { isolateDirection } from '../../../shared/common/text/text'
import { displayTitleOf } from '../../state/channel-titles'
import { attempt } from '../../state/feedback'
import { displayNameOf } from '../../state/names'
import { jumpTo } from '../../state/picked-line'
import { loadPinned, usePinned } from '../../state/pinned-lines'
import { describeWhen } from '../../state/times'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { useSubmission } from '../../ui/dialog/use-submission'
import { Icon } from '../../ui/Icon'
import { keepFocusNear } from '../../ui/keep-focus'
import { BriefText } from '../mentions/BriefText'
import { Avatar } from '../people/Avatar'
import { Handle } from '../people/Handle'
import { Doubts } from './Doubts'
import { unpinLine } from './pinning'
import { useLookedUpLine, type LookedUpLine } from './use-looked-up-line'
import { ProblemText } from '../../ui/ProblemText'

function whyMissing({ line, problems }: LookedUpLine): string {
  if (line === 'waiting') return 'Looking for this line…'
  if (line === 'deleted') return 'This line was deleted.'
  return problems.length > 0
    ? 'This line cannot be read just now.'
    : 'This line is gone, or is not one that you can read.'
}

function PinnedItem({ channel, pinned }: { channel: Channel; pinned: PinnedLine }) {
  const item = useRef<HTMLLIElement>(null)
  const found = useLookedUpLine(channel, pinned.line)
  const line = typeof found.line === 'object' ? found.line : undefined
  const { submit, problem } = useSubmission()
  const [pinner] = pinned.records
  function goToLine(): void {
    closeDialog()
    attempt(() => jumpTo(channel, pinned.line))
  }
  const unpin = () => submit(() => keepFocusNear(item.current, () => unpinLine({ channel, ...pinned.line })))
  return (
    <li ref={item}>
      {line ? <Avatar person={line} /> : <Icon name="pin" />}
      <span className="about">
        {line && <Handle person={line} />} {describeWhen(pinned.line.time)}
        {line?.edited && ' · edited'}
      </span>
      {line ? (
        <BriefText text={textWithAttachment(line)} toAll={line.toAll} />
      ) : (
        <i className="words">{whyMissing(found)}</i>
      )}
      <div className="line-buttons">
        <small>
          Pinned by <bdi>{pinner && displayNameOf(pinner)}</bdi>
        </small>
        {(line ?? found.line === 'waiting') && (
          <button className="text-button" data-first-focus onClick={goToLine}>
            Go to line
          </button>
        )}
        <button className="text-button" onClick={unpin}>
          Unpin
        </button>
        <ProblemText text={problem} />
      </div>
    </li>
  )
}

function PinnedLines({ channel }: { channel: Channel }) {
  const { lines, problems } = usePinned(channel)
  useEffect(() => void loadPinned(channel), [channel])
  return (
    <Dialog
      title={`Pinned in ${isolateDirection(displayTitleOf(channel))}`}
      topic="help.announcements"
      className="pinned-lines"
    >
      <button className="icon-button close" title="Close" onClick={closeDialog}>
        <Icon name="close" label="Close" />
      </button>
      {lines.length > 0 && (
        <ul aria-label="Pinned lines">
          {lines.map((pinned) => (
            <PinnedItem key={pinned.line.id} channel={channel} pinned={pinned} />
          ))}
        </ul>
      )}
      {lines.length === 0 && problems?.length === 0 && (
        <div className="empty">
          <Icon name="pin" />
          <strong>Nothing is pinned here</strong>
          <span>To keep a line at hand for everyone, right-click it and choose Pin to top.</span>
        </div>
      )}
      <Doubts reasons={problems ?? ['Looking for pinned lines…']} />
    </Dialog>
  )
}

export const showPinnedLines = (channel: Channel): void => showDialog(<PinnedLines channel={channel} />)
