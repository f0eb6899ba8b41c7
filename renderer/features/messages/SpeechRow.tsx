import { memo, useState, type ReactNode } from 'react'
import type { AmendedLine } from '../../../shared/common/model/amendments'
import type { UnsentLine } from '../../../shared/common/model/line'
import { describeAside } from '../../../shared/common/rules/describe'
import { isMe, useScrambling, useStation } from '../../state/station'
import { mentionsMe } from '../../state/alert-levels'
import { Icon } from '../../ui/Icon'
import { TextButton } from '../../ui/TextButton'
import { AttachedFile } from '../attachments/AttachedFile'
import { Handle } from '../people/Handle'
import { discardLine, takeBackLine } from './given-up'
import { deleteLine } from './line-actions'
import { LineTools, Reactions } from './LineTools'
import { Quote } from './Quote'
import { RichText } from './RichText'
import type { Receipt } from './rows'
import { Time } from './Time'

/** Matches box drawing, tabs and runs of spaces, which show that the writer has aligned the text in columns. */
const LINED_UP = /[─-▟\t]|\S {3,}\S|^ {2}/m

const DRAWING = /[─-▟]/

const RECEIPTS = {
  sent: <Icon name="check" label="Sent" />,
  delivered: <Icon name="checks" label="Delivered" />,
  read: <Icon name="checks" label="Read" />,
}

interface Props {
  line: UnsentLine | AmendedLine
  receipt?: Receipt
  isGivenUp?: boolean
  isPicked: boolean
}

/**
 * Gives the label that stands before a line's text, and the text to show. If the result has no `text`, the label is
 * shown alone.
 */
function presentationOf({ kind, text, handle }: UnsentLine): { label?: ReactNode; text?: string } {
  switch (kind) {
    case 'say':
    case 'action':
      return { text }
    case 'noise':
      // A noise starts with its maker's handle, which the row shows in a column of its own.
      return { text: text.startsWith(`${handle} `) ? text.slice(handle.length + 1) : text }
    case 'topic':
      return text === ''
        ? { label: <span className="preface">cleared the topic</span> }
        : { label: <span className="preface">set the topic</span>, text }
    case 'roll':
      return { label: <span className="dice">rolls</span>, text }
  }
}

function Words({ line }: { line: UnsentLine }) {
  const { label, text } = presentationOf(line)
  if (text === undefined || (text === '' && line.file)) return label
  return (
    <>
      {label}
      <span
        className="text"
        dir="auto"
        data-color={line.color || undefined}
        data-lined-up={(LINED_UP.test(text) && !text.includes('```')) || undefined}
      >
        {text === '' ? <i>A scrambled line</i> : <RichText text={text} />}
      </span>
    </>
  )
}

/**
 * One line in the log. Marks such as "edited" are drawn outside the text's element, so typed text cannot imitate
 * them.
 */
export const SpeechRow = memo(function SpeechRow({ line, receipt = 'sent', isGivenUp, isPicked }: Props) {
  const { id, text, kind, beep, channel, sender, reply, file } = line
  const sent = 'time' in line ? line : undefined
  const [isPointedAt, setPointedAt] = useState(false)
  const mustWait = useStation(
    ({ connection, access }) => !sent && ('problem' in connection || (access[channel] ?? 'open') !== 'open'),
  )
  const isClearOnScrambledChannel = useScrambling(channel) !== 'clear' && !line.scrambled && !line.aside
  const state = sent ? 'sent' : isGivenUp ? 'not sent' : mustWait ? 'waiting' : 'sending'
  return (
    <div
      className="row speech"
      data-line={id}
      data-kind={kind}
      data-state={state}
      data-aside={line.aside?.scope}
      data-picked={isPicked || undefined}
      data-mention={mentionsMe(line) || undefined}
      data-drawing={DRAWING.test(text) || undefined}
      onMouseMove={() => setPointedAt(true)}
      onMouseLeave={() => setPointedAt(false)}
    >
      {sent ? <Time time={sent.time} /> : <span className="no-time" />}
      <div className="said">
        <Handle {...line} />
        <div className="body">
          {reply && <Quote channel={channel} reply={reply} />}
          {line.aside && <span className="tag aside-mark">{describeAside(line.aside)}</span>}
          <Words line={line} />
          {file && <AttachedFile channel={channel} file={file} line={sent} deleteLine={deleteLine} />}
          {sent?.reactions && <Reactions line={sent} />}
          {state === 'not sent' && (
            <span className="given-up">
              {text !== '' && <TextButton label="Write again" run={() => takeBackLine(line)} />}
              <TextButton label="Discard" run={() => discardLine(line)} />
            </span>
          )}
        </div>
      </div>
      <span className="marks">
        {sent?.edited && <span className="edited">edited</span>}
        {isClearOnScrambledChannel && (
          <span className="tag warning" title="Not scrambled: anyone can read this line.">
            clear
          </span>
        )}
        {beep && <Icon name="bell" label="Beep" />}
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
        {sent && isMe(sender) && (
          <span className="receipt" data-receipt={receipt} title={receipt}>
            {RECEIPTS[receipt]}
          </span>
        )}
      </span>
      {sent && isPointedAt && <LineTools line={sent} />}
    </div>
  )
})
