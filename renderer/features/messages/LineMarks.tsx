import type { AmendedLine } from '../../../shared/common/model/amendments'
import type { UnsentLine } from '../../../shared/common/model/line'
import { useIsPinned } from '../../state/pinned-lines'
import { isMe, useScrambling } from '../../state/station'
import { Icon } from '../../ui/Icon'
import type { Receipt } from './rows'

const RECEIPTS = {
  sent: <Icon name="check" label="Sent" />,
  delivered: <Icon name="checks" label="Delivered" />,
  read: <Icon name="checks" label="Read" />,
}

interface Props {
  line: UnsentLine | AmendedLine
  state: 'sending' | 'waiting' | 'sent' | 'not sent'
  receipt: Receipt
}

/** What is said about a line, such as "edited". It stands outside the text's element, so typed text cannot imitate it. */
export function LineMarks({ line, state, receipt }: Props) {
  const sent = 'time' in line ? line : undefined
  const isClearOnScrambledChannel = useScrambling(line.channel) !== 'clear' && !line.scrambled && !line.aside
  const isPinned = useIsPinned(line)
  return (
    <span className="marks">
      {isPinned && (
        <span className="pinned" title="Pinned">
          <Icon name="pin" label="Pinned" />
        </span>
      )}
      {sent?.edited && <span className="edited">edited</span>}
      {isClearOnScrambledChannel && (
        <span className="tag warning" title="Anyone who can open the shared folder can read this line.">
          not scrambled
        </span>
      )}
      {line.beep && <Icon name="bell" label="Beep" />}
      {state === 'sending' && <span className="tag">sending</span>}
      {state === 'waiting' && (
        <span className="tag warning" title="Safe in your outbox. It is sent as soon as it can be.">
          waiting
        </span>
      )}
      {state === 'not sent' && (
        <span className="tag warning" title="Nobody has received this line, and it will not be sent.">
          not sent
        </span>
      )}
      {sent && isMe(line.sender) && (
        <span className="receipt" data-receipt={receipt} title={receipt}>
          {RECEIPTS[receipt]}
        </span>
      )}
    </span>
  )
}
