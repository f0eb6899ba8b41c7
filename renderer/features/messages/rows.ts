import type { AmendedLine } from '../../../shared/common/model/amendments'
import { DAY_MS, localDate } from '../../../shared/common/text/dates'
import type { Line, UnsentLine } from '../../../shared/common/model/line'
import { coveredByReceipts } from '../../../shared/common/model/receipts'
import { asAmended, type ChannelLog, type LogNote } from '../../state/channel-log'
import type { GapMark } from '../gaps/gap-marks'

export type Receipt = 'sent' | 'delivered' | 'read'

export type Row = { key: string } & (
  | { type: 'day'; date: string }
  | { type: 'unread' }
  | { type: 'line'; line: AmendedLine; receipt?: Receipt }
  | { type: 'unsent'; line: UnsentLine; isGivenUp: boolean }
  | { type: 'gap'; mark: GapMark }
  | { type: 'note'; note: LogNote }
)

/** Gives a function that says how far a private line has come. */
function receiptsIn({ lines, receipts }: ChannelLog): (line: Line) => Receipt | undefined {
  const covered = new Map(
    Object.entries(receipts).map(([key, targets]) => [key, coveredByReceipts(lines, targets)]),
  )
  return ({ id, to }) =>
    to && (['read', 'delivered'] as const).find((kind) => covered.get(`${to.sender} ${kind}`)?.has(id))
}

/** The notes by the id of the line that they follow. A note whose line has gone stays with the note before it. */
function notesByLine({ lines, notes }: ChannelLog): Map<string, LogNote[]> {
  const wanted = new Set(notes.map(({ afterLine }) => afterLine))
  const ids = new Set(lines.filter(({ id }) => wanted.has(id)).map(({ id }) => id))
  const byLine = new Map<string, LogNote[]>()
  let place = ''
  for (const note of notes) {
    if (note.afterLine && ids.has(note.afterLine)) place = note.afterLine
    byLine.set(place, [...(byLine.get(place) ?? []), note])
  }
  return byLine
}

/**
 * Turns a channel's log into the rows to show, from top to bottom. A line's row has the same key before and after the
 * line is sent.
 */
export function logRowsOf(log: ChannelLog, marks: readonly GapMark[] = []): Row[] {
  const { lines, unsent, givenUp, firstUnread } = log
  const [receiptFor, notes] = [receiptsIn(log), notesByLine(log)]
  const rows: Row[] = []
  const dates: string[] = []
  const add = (row: Row, time: number) => {
    const date = localDate(time)
    const lastDate = dates.at(-1) ?? ''
    // Lines that are a little out of order around midnight add no dividers. But the date does go back after a line
    // whose time is far ahead, or all later lines would stand under its date.
    if (date > lastDate || (date < lastDate && row.type === 'line' && localDate(time + DAY_MS) < lastDate)) {
      rows.push({ type: 'day', key: dates.includes(date) ? `day of ${row.key}` : `day ${date}`, date })
      dates.push(date)
    }
    if (row.key === firstUnread?.id) rows.push({ type: 'unread', key: 'unread' })
    rows.push(row)
  }

  const addNotesAfter = (id: string) => {
    for (const note of notes.get(id) ?? []) add({ type: 'note', key: note.key, note }, note.time)
  }
  const addMarksAt = (place: string) => {
    for (const mark of marks)
      if (mark.place === place) rows.push({ type: 'gap', key: `gap ${place} ${mark.text}`, mark })
  }
  addMarksAt('start')
  addNotesAfter('')
  for (const original of lines) {
    const line = asAmended(log, original)
    addMarksAt(original.id)
    if (line) add({ type: 'line', key: line.id, line, receipt: receiptFor(line) }, line.time)
    addNotesAfter(original.id)
  }
  addMarksAt('end')
  return rows.concat(
    unsent.map((line) => ({ type: 'unsent', key: line.id, line, isGivenUp: givenUp.includes(line.id) })),
  )
}
