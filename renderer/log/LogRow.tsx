import { memo } from 'react'
import { localDateTime, localTime } from '../../shared/common/dates'
import type { Line, UnsentLine } from '../../shared/common/line'
import { Icon } from '../Icon'
import { Handle } from '../radio/Handle'
import { isMe, useRadio, useScrambling } from '../radio/store'
import type { Note } from './channel-log'
import { DayLabel } from './DayLabel'
import { LinkedText } from './LinkedText'
import type { Row } from './rows'

/** Box drawing, tabs or runs of spaces: someone has lined this up. */
const LINED_UP = /[─-▟\t]|\S {3,}\S|^ {2}/m

const DRAWING = /[─-▟]/

function Time({ time }: { time: number }) {
  return (
    <time dateTime={new Date(time).toISOString()} title={localDateTime(time)}>
      {localTime(time)}
    </time>
  )
}

/** Marks are drawn outside the text's own box, so that typed text cannot pass for one. */
const Speech = memo(function Speech({ line, time }: { line: UnsentLine; time?: Line['time'] }) {
  const { text, color, beep, channel, sender } = line
  const mustWait = useRadio(
    ({ connection, access }) =>
      time === undefined && ('problem' in connection || (access[channel] ?? 'open') !== 'open'),
  )
  const isOddlyClear = useScrambling(channel) !== 'clear' && !line.scrambled
  const state = time !== undefined ? 'sent' : mustWait ? 'waiting' : 'sending'
  return (
    <div className="row speech" data-state={state} data-drawing={DRAWING.test(text) || undefined}>
      {time === undefined ? <span className="no-time" /> : <Time time={time} />}
      <div className="said">
        <Handle {...line} />
        <span
          className="text"
          dir="auto"
          data-color={color || undefined}
          data-lined-up={LINED_UP.test(text) || undefined}
        >
          {text === '' ? <i>A scrambled line</i> : <LinkedText text={text} />}
        </span>
      </div>
      <span className="marks">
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
        {state === 'sent' && isMe(sender) && <Icon name="check" label="Sent" />}
      </span>
    </div>
  )
})

const NoteRow = memo(function NoteRow({ note }: { note: Note }) {
  return (
    <div className="row note" data-tone={note.tone}>
      <Time time={note.time} />
      <div className="said">
        <span className="text">{note.text}</span>
      </div>
    </div>
  )
})

export function LogRow({ row }: { row: Row }) {
  switch (row.type) {
    case 'day':
      return (
        <div className="divider">
          <DayLabel date={row.date} />
        </div>
      )
    case 'unread':
      return <div className="divider unread">New</div>
    case 'line':
      return <Speech line={row.line} time={row.line.time} />
    case 'unsent':
      return <Speech line={row.line} />
    case 'note':
      return <NoteRow note={row.note} />
  }
}
