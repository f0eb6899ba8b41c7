import { describeTally, hasConfirmed, tallyOf } from '../../../shared/common/announcements/confirmations'
import type { AmendedLine } from '../../../shared/common/model/amendments'
import { attempt } from '../../state/feedback'
import { focusTransmitLine } from '../../state/focus'
import { useLogs } from '../../state/logs'
import { knownReadersOf } from '../../state/readers'
import { isMe, setup, useStation } from '../../state/station'
import { useConfirmedHere } from '../../state/to-confirm'
import { Icon } from '../../ui/Icon'
import { showConfirmations } from './Confirmations'
import { confirmLine } from './confirming'

function OwnTally({ line }: { line: AmendedLine }) {
  const tally = useStation(() => describeTally(tallyOf(line, knownReadersOf(line.channel, line.time))))
  // An excerpt of old history lacks the confirmations that came much later.
  const isInLog = useLogs((logs) => logs[line.channel]?.lines.some(({ id }) => id === line.id))
  return (
    <button
      className="button"
      tabIndex={-1}
      title="See who has confirmed"
      onClick={() => showConfirmations(line)}
    >
      <Icon name="checks" /> {isInLog ? tally : 'Who has confirmed…'}
    </button>
  )
}

function Answer({ line }: { line: AmendedLine }) {
  const isOnItsWay = useConfirmedHere(({ ids }) => ids.includes(line.id))
  const isOnShare = hasConfirmed(line, setup().me.sender)
  const isReadOnly = useStation(({ access }) => access[line.channel] === 'read-only')
  const waiting = isReadOnly
    ? 'Your confirmation cannot be sent on a read-only channel'
    : 'Your confirmation is waiting to be sent'
  function confirm(): void {
    focusTransmitLine()
    attempt(() => confirmLine(line))
  }
  if (isOnShare || isOnItsWay)
    return (
      <span className="confirmed">
        <Icon name="check" /> {isOnShare ? 'You confirmed' : waiting}
      </span>
    )
  return (
    <>
      <span className="asks">
        <Icon name="megaphone" /> Please confirm
      </span>
      <button className="button primary" tabIndex={-1} onClick={confirm}>
        Got it
      </button>
    </>
  )
}

/**
 * Stands under a line that asks for confirmation. Keyboard users have the same commands in Channel › Line.
 * @param line Undefined while the line is still to be sent.
 */
export const ConfirmationBar = ({ line }: { line?: AmendedLine }) => (
  <span className="confirmation">
    {!line ? (
      <span className="asks">
        <Icon name="megaphone" /> Asks readers to confirm
      </span>
    ) : isMe(line.sender) ? (
      <OwnTally line={line} />
    ) : (
      <Answer line={line} />
    )}
  </span>
)
