import { memo } from 'react'
import type { LogNote } from '../../state/channel-log'
import { GapRow } from '../gaps/GapRow'
import { DayLabel } from './DayLabel'
import type { Row } from './rows'
import { SpeechRow } from './SpeechRow'
import { Time } from './Time'
import type { Placing } from './runs'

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

interface Props {
  row: Row
  placing?: Placing
  isPicked: boolean
  /** Asks again for the lines that are missing. */
  retry: () => Promise<unknown>
}

export function LogRow({ row, placing, isPicked, retry }: Props) {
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
      return <SpeechRow line={row.line} receipt={row.receipt} isPicked={isPicked} {...placing} />
    case 'unsent':
      return <SpeechRow line={row.line} isGivenUp={row.isGivenUp} isPicked={false} {...placing} />
    case 'gap':
      return <GapRow mark={row.mark} retry={retry} />
    case 'note':
      return <NoteRow note={row.note} />
  }
}
