import { memo } from 'react'
import type { LogNote } from '../../state/channel-log'
import { DayLabel } from './DayLabel'
import type { Row } from './rows'
import { SpeechRow } from './SpeechRow'
import { Time } from './Time'

const NoteRow = memo(function NoteRow({ note }: { note: LogNote }) {
  return (
    <div className="row note" data-tone={note.tone}>
      <Time time={note.time} />
      <div className="said">
        <span className="text">{note.text}</span>
      </div>
    </div>
  )
})

export function LogRow({ row, isPicked }: { row: Row; isPicked: boolean }) {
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
      return <SpeechRow line={row.line} receipt={row.receipt} isPicked={isPicked} />
    case 'unsent':
      return <SpeechRow line={row.line} isPicked={false} />
    case 'note':
      return <NoteRow note={row.note} />
  }
}
