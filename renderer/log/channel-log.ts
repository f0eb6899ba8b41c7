// What the page holds of one channel, and the pure steps that change it.
import type { Line, Stamp, UnsentLine } from '../../shared/common/line'
import type { HistoryPage } from '../../shared/common/network'
import { inOrder } from '../../shared/common/order'

const MAX_LINES = 2000
const LINES_AFTER_TRIM = 1500
const MAX_NOTES = 200

/** Something that only this window says: a join, a warning, a command's output. */
export interface Note {
  key: string
  tone: 'quiet' | 'info' | 'warning'
  text: string
  time: number
  /** The key of the person who joined or left. */
  about?: string
  /** The time of the line it came after. Our own clock may be wrong, so it cannot place the note. */
  place?: number
}

export interface ChannelLog {
  lines: Line[]
  notes: Note[]
  unsent: UnsentLine[]
  /** The newest page of history has been read. */
  isLoaded: boolean
  older?: Stamp
  unreadableFrom: string[]
  /** How many lines have not been seen, by sender, so that a disabled user's can be taken out. */
  unreadFrom: Readonly<Record<string, number>>
  /** Goes up when all that is held is thrown away and read again. */
  edition: number
  /** The id of the line above which the unread mark stands. */
  firstUnread?: string
}

export const EMPTY_LOG: ChannelLog = {
  lines: [],
  notes: [],
  unsent: [],
  isLoaded: false,
  unreadableFrom: [],
  unreadFrom: {},
  edition: 0,
}

export const unreadCount = ({ unreadFrom }: ChannelLog = EMPTY_LOG): number =>
  Object.values(unreadFrom).reduce((sum, count) => sum + count, 0)

const latestTime = (lines: readonly Line[]): number => lines.at(-1)?.time ?? 0

export function withLines(log: ChannelLog, fresh: readonly Line[]): ChannelLog {
  const ids = new Set(fresh.map(({ id }) => id))
  return {
    ...log,
    lines: inOrder([...log.lines, ...fresh]),
    unsent: log.unsent.filter(({ id }) => !ids.has(id)),
  }
}

export function withUnread(log: ChannelLog, unseen: readonly Line[]): ChannelLog {
  if (unseen.length === 0) return log
  const unreadFrom = { ...log.unreadFrom }
  for (const { sender } of unseen) unreadFrom[sender] = (unreadFrom[sender] ?? 0) + 1
  return { ...log, unreadFrom, firstUnread: unreadCount(log) === 0 ? unseen[0]?.id : log.firstUnread }
}

export function without(log: ChannelLog, isUnwanted: (sender: string) => boolean): ChannelLog {
  return {
    ...log,
    lines: log.lines.filter(({ sender }) => !isUnwanted(sender)),
    notes: log.notes.filter(({ about }) => about === undefined || !isUnwanted(about)),
    unreadFrom: Object.fromEntries(Object.entries(log.unreadFrom).filter(([sender]) => !isUnwanted(sender))),
  }
}

export function withPage(log: ChannelLog, { lines, older, unreadableFrom }: HistoryPage): ChannelLog {
  const merged = withLines(log, lines)
  // Notes from before any line was known belong after the history, which is older than they are.
  const notes = log.notes.map((note) => ({ ...note, place: note.place ?? latestTime(lines) }))
  return {
    ...merged,
    notes,
    older,
    isLoaded: true,
    unreadableFrom: [...new Set([...log.unreadableFrom, ...unreadableFrom])],
  }
}

export function withNote(log: ChannelLog, note: Note): ChannelLog {
  const place = log.isLoaded || log.lines.length > 0 ? latestTime(log.lines) : undefined
  return { ...log, notes: [...log.notes, { ...note, place }].slice(-MAX_NOTES) }
}

/** Drops the oldest lines of a long log. Scrolling back reads them from the share again. */
export function trimmed(log: ChannelLog): ChannelLog {
  const first = log.lines.at(-LINES_AFTER_TRIM)
  if (log.lines.length <= MAX_LINES || !first) return log
  const { time, station, seq } = first
  const notes = log.notes.filter(({ place = Infinity }) => place >= time)
  return { ...log, lines: log.lines.slice(-LINES_AFTER_TRIM), notes, older: { time, station, seq } }
}
