// What the renderer holds of one channel, and the pure functions that change it.
import {
  indexAmendments,
  amend,
  isReceiptOrQuery,
  type AmendmentsByTarget,
} from '../../shared/common/model/amendments'
import type { Amendment, Line, LineRef, Stamp, UnsentLine } from '../../shared/common/model/line'
import type { HistoryBatch } from '../../shared/common/network/network'
import { inOrder } from '../../shared/common/model/order'
import { mergeUnread, type Unread } from './unread-lines'

const MAX_LINES = 2000
const LINES_AFTER_TRIM = 1500
const MAX_NOTES = 200

/** A row in the log that only this user sees, such as a join, a warning or a command's output. */
export interface LogNote {
  key: string
  tone: 'quiet' | 'info' | 'warning'
  text: string
  time: number
  /** The key of the person whom the note is about, so that the note is dropped if that person is disabled. */
  about?: string
  /**
   * The time of the line that the note follows. The note's own `time` is not used for this, because this PC's clock
   * may be wrong.
   */
  afterTime?: number
}

export interface ChannelLog {
  /** The lines as they were first said, without their amendments. */
  lines: Line[]
  amendments: AmendmentsByTarget
  /** The time of the latest line that each person's receipts cover. The keys have the form "SENDER KIND". */
  receipts: Readonly<Partial<Record<string, number>>>
  /** The line that set the topic. */
  topic?: Line
  notes: LogNote[]
  unsent: UnsentLine[]
  /** The newest batch of history has been loaded. */
  isLoaded: boolean
  older?: Stamp
  unreadableFrom: string[]
  /** The unread lines, oldest first. They need not be among `lines`. */
  unread: readonly Unread[]
  /** Increases whenever the lines are thrown away, so that other code can tell that what it took from them is stale. */
  version: number
  /** The line above which the unread mark stands. */
  firstUnread?: LineRef
}

export const EMPTY_LOG: ChannelLog = {
  lines: [],
  amendments: new Map(),
  receipts: {},
  notes: [],
  unsent: [],
  isLoaded: false,
  unreadableFrom: [],
  unread: [],
  version: 0,
}

const latestTime = (lines: readonly Line[]): number => lines.at(-1)?.time ?? 0

export function withTopic(log: ChannelLog, line: Line | undefined): ChannelLog {
  return line && line.time >= (log.topic?.time ?? 0) ? { ...log, topic: line } : log
}

export function withLines(log: ChannelLog, fresh: readonly Line[]): ChannelLog {
  const ids = new Set(fresh.map(({ id }) => id))
  return {
    ...withTopic(
      log,
      fresh.findLast(({ kind }) => kind === 'topic'),
    ),
    lines: inOrder([...log.lines, ...fresh]),
    unsent: log.unsent.filter(({ id }) => !ids.has(id)),
  }
}

export function withAmendments(log: ChannelLog, fresh: readonly Amendment[]): ChannelLog {
  if (fresh.length === 0) return log
  const [amendments, receipts] = [new Map(log.amendments), { ...log.receipts }]
  indexAmendments(
    amendments,
    fresh.filter((each) => !isReceiptOrQuery(each)),
  )
  for (const { sender, kind, target } of fresh.filter(isReceiptOrQuery))
    receipts[`${sender} ${kind}`] = Math.max(target.time, receipts[`${sender} ${kind}`] ?? 0)
  const isDeleted = ({ id, sender }: Unread) =>
    amendments.get(id)?.some((each) => each.kind === 'delete' && each.sender === sender)
  const unread = log.unread.filter((each) => !isDeleted(each))
  const hasLostMark = log.unread.some((each) => each.id === log.firstUnread?.id && isDeleted(each))
  return { ...log, amendments, receipts, unread, firstUnread: hasLostMark ? unread[0] : log.firstUnread }
}

export function withUnread(log: ChannelLog, unseen: readonly Unread[]): ChannelLog {
  if (unseen.length === 0) return log
  const isEarliest = (unseen[0]?.time ?? 0) < (log.unread[0]?.time ?? Infinity)
  return {
    ...log,
    unread: mergeUnread(log.unread, unseen),
    firstUnread: isEarliest ? unseen[0] : log.firstUnread,
  }
}

const keepAmendments = (
  index: AmendmentsByTarget,
  isKept: (amendment: Amendment) => boolean,
): AmendmentsByTarget =>
  new Map(
    [...index].map(([id, some]) => [id, some.filter(isKept)] as const).filter(([, some]) => some.length > 0),
  )

export function withoutSenders(log: ChannelLog, isUnwanted: (sender: string) => boolean): ChannelLog {
  const isWanted = ({ sender }: { sender: string }) => !isUnwanted(sender)
  return {
    ...log,
    lines: log.lines.filter(isWanted),
    amendments: keepAmendments(log.amendments, isWanted),
    topic: log.topic && isWanted(log.topic) ? log.topic : undefined,
    notes: log.notes.filter(({ about }) => about === undefined || !isUnwanted(about)),
    unread: log.unread.filter(isWanted),
  }
}

export function withBatch(
  log: ChannelLog,
  { lines, amendments, older, unreadableFrom }: HistoryBatch,
): ChannelLog {
  // Notes that were added before any line was known go after this batch, because the history is older than they are.
  const notes = log.notes.map((note) => ({ ...note, afterTime: note.afterTime ?? latestTime(lines) }))
  return {
    ...withAmendments(withLines(log, lines), amendments),
    notes,
    older,
    isLoaded: true,
    unreadableFrom: [...new Set([...log.unreadableFrom, ...unreadableFrom])],
  }
}

export function withNote(log: ChannelLog, note: LogNote): ChannelLog {
  const afterTime = log.isLoaded || log.lines.length > 0 ? latestTime(log.lines) : undefined
  return { ...log, notes: [...log.notes, { ...note, afterTime }].slice(-MAX_NOTES) }
}

/** Drops the oldest lines of a long log. Scrolling back reads them from the share again. */
export function trimmed(log: ChannelLog): ChannelLog {
  const first = log.lines.at(-LINES_AFTER_TRIM)
  if (log.lines.length <= MAX_LINES || !first) return log
  const { time, station, seq } = first
  return {
    ...log,
    lines: log.lines.slice(-LINES_AFTER_TRIM),
    amendments: keepAmendments(log.amendments, (amendment) => amendment.time >= time),
    notes: log.notes.filter(({ afterTime = Infinity }) => afterTime >= time),
    older: { time, station, seq },
  }
}

/** The line as it now reads, or undefined if it has been deleted. */
export const asAmended = (log: ChannelLog, line: Line) => amend(line, log.amendments.get(line.id))
