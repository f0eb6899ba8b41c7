import type { AmendedLine } from '../../../shared/common/model/amendments'
import { localDate } from '../../../shared/common/text/dates'
import type { Line, UnsentLine } from '../../../shared/common/model/line'
import { asAmended, type ChannelLog, type LogNote } from '../../state/channel-log'

export type Receipt = 'sent' | 'delivered' | 'read'

export type Row = { key: string } & (
  | { type: 'day'; date: string }
  | { type: 'unread' }
  | { type: 'line'; line: AmendedLine; receipt?: Receipt }
  | { type: 'unsent'; line: UnsentLine }
  | { type: 'note'; note: LogNote }
)

const receiptFor = ({ receipts }: ChannelLog, { to, time }: Line): Receipt | undefined =>
  to && (['read', 'delivered'] as const).find((kind) => time <= (receipts[`${to.sender} ${kind}`] ?? 0))

/**
 * Turns a channel's log into the rows to show, from top to bottom. A line's row has the same key before and after the
 * line is sent.
 */
export function logRowsOf(log: ChannelLog): Row[] {
  const { lines, notes, unsent, firstUnread } = log
  const rows: Row[] = []
  let lastDate = ''
  const add = (row: Row, time: number) => {
    const date = localDate(time)
    // Dates only move forward, so that one line with a wrong time does not add several day dividers.
    if (date > lastDate) rows.push({ type: 'day', key: `day ${(lastDate = date)}`, date })
    if (row.key === firstUnread?.id) rows.push({ type: 'unread', key: 'unread' })
    rows.push(row)
  }

  let nextNote = 0
  const addNotesBefore = (time: number) => {
    for (let note = notes[nextNote]; note && (note.afterTime ?? 0) < time; note = notes[++nextNote]) {
      add({ type: 'note', key: note.key, note }, note.time)
    }
  }
  for (const original of lines) {
    const line = asAmended(log, original)
    if (!line) continue
    addNotesBefore(line.time)
    add({ type: 'line', key: line.id, line, receipt: receiptFor(log, line) }, line.time)
  }
  addNotesBefore(Infinity)
  return rows.concat(unsent.map((line) => ({ type: 'unsent', key: line.id, line })))
}
