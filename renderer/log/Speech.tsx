import './speech.css'
import { memo, useState } from 'react'
import type { AmendedLine } from '../../shared/common/model/amendments'
import type { UnsentLine } from '../../shared/common/model/line'
import { describeAside } from '../../shared/common/rules/describe'
import { namesMe } from '../alerts/urgency'
import { AttachedFile } from '../attachments/AttachedFile'
import { Icon } from '../Icon'
import { Handle } from '../radio/Handle'
import { isMe, useRadio, useScrambling } from '../radio/store'
import { LineTools, Reactions } from './LineTools'
import { Quote } from './Quote'
import { RichText } from './RichText'
import type { Receipt } from './rows'
import { Time } from './Time'

/** Box drawing, tabs or runs of spaces: someone has lined this up. */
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
  isPicked: boolean
}

function Words({ line: { text: whole, color, kind, file, handle } }: { line: UnsentLine }) {
  // The handle has its own column.
  const text = kind === 'noise' && whole.startsWith(`${handle} `) ? whole.slice(handle.length + 1) : whole
  if (text === '' && (file || kind === 'topic')) return null
  return (
    <span
      className="text"
      dir="auto"
      data-color={color || undefined}
      data-lined-up={(LINED_UP.test(text) && !text.includes('```')) || undefined}
    >
      {text === '' ? <i>A scrambled line</i> : <RichText text={text} />}
    </span>
  )
}

/** Marks are drawn outside the text's own box, so that typed text cannot pass for one. */
export const Speech = memo(function Speech({ line, receipt = 'sent', isPicked }: Props) {
  const { id, text, kind, beep, channel, sender, reply, file } = line
  const sent = 'time' in line ? line : undefined
  const [isPointedAt, setPointedAt] = useState(false)
  const mustWait = useRadio(
    ({ connection, access }) => !sent && ('problem' in connection || (access[channel] ?? 'open') !== 'open'),
  )
  const isOddlyClear = useScrambling(channel) !== 'clear' && !line.scrambled && !line.aside
  const state = sent ? 'sent' : mustWait ? 'waiting' : 'sending'
  return (
    <div
      className="row speech"
      data-line={id}
      data-kind={kind}
      data-state={state}
      data-aside={line.aside?.scope}
      data-picked={isPicked || undefined}
      data-mention={namesMe(line) || undefined}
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
          {kind === 'topic' && (
            <span className="preface">{text === '' ? 'cleared the topic' : 'set the topic'}</span>
          )}
          {kind === 'roll' && <span className="dice">rolls</span>}
          <Words line={line} />
          {file && <AttachedFile channel={channel} file={file} line={sent} />}
          {sent?.reactions && <Reactions line={sent} />}
        </div>
      </div>
      <span className="marks">
        {sent?.edited && <span className="edited">edited</span>}
        {isOddlyClear && (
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
