import { useRef } from 'react'
import { attempt } from '../../state/feedback'
import type { Fetched } from '../../state/fetched-lines'
import { useLogs } from '../../state/logs'
import { jumpTo } from '../../state/picked-line'
import { scramblingOf, useStation } from '../../state/station'
import { dropToConfirmIf, type LineToConfirm } from '../../state/to-confirm'
import { closeDialog } from '../../ui/dialog/store'
import { useSubmission } from '../../ui/dialog/use-submission'
import { keepFocusNear } from '../../ui/keep-focus'
import { confirmLine } from '../announcements/confirming'
import { ForYouItem } from './ForYouItem'
import { ProblemText } from '../../ui/ProblemText'

function WaitingLine({ line }: { line: LineToConfirm }) {
  const { id, channel } = line
  const item = useRef<HTMLLIElement>(null)
  const isUnread = useLogs((logs) => logs[channel]?.unread.some((each) => each.id === id) ?? false)
  const mayComeBack = useStation(
    ({ connection }) => connection.state === 'offline' || scramblingOf(channel) === 'locked',
  )
  const { submit, problem } = useSubmission()
  const settle = (how: () => unknown) => submit(() => keepFocusNear(item.current, how))
  function goToLine(): void {
    closeDialog()
    attempt(() => jumpTo(channel, line))
  }
  const actions = (fetched: Fetched | 'waiting') => (
    <div className="line-buttons">
      {/* The focus starts here, so that pressing Enter twice confirms nothing. */}
      <button className="button" data-first-focus onClick={goToLine}>
        Go to line
      </button>
      {fetched === undefined && !mayComeBack ? (
        <button className="button" onClick={() => settle(() => dropToConfirmIf((each) => each.id === id))}>
          Dismiss
        </button>
      ) : (
        <button className="button primary" onClick={() => settle(() => confirmLine(line))}>
          Got it
        </button>
      )}
      <ProblemText text={problem} />
    </div>
  )
  return (
    <li ref={item}>
      <ForYouItem entry={{ ...line, reason: 'confirm' }} isUnread={isUnread} actions={actions} />
    </li>
  )
}

/** These have buttons, so they cannot be among the options of the list below them. */
export const ToConfirmList = ({ lines }: { lines: readonly LineToConfirm[] }) => (
  <ul className="to-confirm" aria-label="To confirm">
    {lines.map((line) => (
      <WaitingLine key={line.id} line={line} />
    ))}
  </ul>
)
