import { describeTally, hasConfirmed, tallyOf } from '../../../shared/common/announcements/confirmations'
import { AMENDMENT_REACH_MS, type AmendedLine } from '../../../shared/common/model/amendments'
import { attempt } from '../../state/feedback'
import { focusTransmitLine } from '../../state/focus'
import { isOutOf } from '../../state/groups'
import { logOf, useLogs } from '../../state/logs'
import { knownReadersOf } from '../../state/readers'
import { useSavedState } from '../../state/saved-state'
import { isMe, setup, useStation } from '../../state/station'
import { linesToConfirm, useConfirmedHere } from '../../state/to-confirm'
import { Icon } from '../../ui/Icon'
import { showConfirmations } from './Confirmations'
import { confirmLine } from './confirming'

/** An excerpt of old history lacks the confirmations that came long after their lines. */
const useHasAllConfirmations = ({ channel, id, time }: AmendedLine): boolean =>
  useLogs(() => Date.now() - time < AMENDMENT_REACH_MS || logOf(channel).lines.some((line) => line.id === id))

const Asks = ({ children }: { children: string }) => (
  <span className="asks">
    <Icon name="megaphone" /> {children}
  </span>
)

function OwnTally({ line }: { line: AmendedLine }) {
  const tally = useStation(() => describeTally(tallyOf(line, knownReadersOf(line.channel, line.time))))
  const hasAll = useHasAllConfirmations(line)
  return (
    <button
      className="button"
      tabIndex={-1}
      title="See who has confirmed"
      onClick={() => showConfirmations(line)}
    >
      <Icon name="checks" /> {hasAll ? tally : 'Who has confirmed…'}
    </button>
  )
}

function Answer({ line }: { line: AmendedLine }) {
  const isOnItsWay = useConfirmedHere(({ ids }) => ids.includes(line.id))
  const isListed = useSavedState(() => linesToConfirm().some(({ id }) => id === line.id))
  const hasAll = useHasAllConfirmations(line)
  const isOnShare = hasConfirmed(line, setup().me.sender)
  const isReadOnly = useStation(({ access }) => access[line.channel] === 'read-only')
  const isOut = useStation(() => isOutOf(line.channel))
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
  if (isOut || (!hasAll && !isListed)) return <Asks>Asked readers to confirm</Asks>
  return (
    <>
      <Asks>Please confirm</Asks>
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
      <Asks>Asks readers to confirm</Asks>
    ) : isMe(line.sender) ? (
      <OwnTally line={line} />
    ) : (
      <Answer line={line} />
    )}
  </span>
)
