// What the renderer holds of one channel, and the pure functions that change it.
import {
  indexAmendments,
  amend,
  isReceiptOrQuery,
  type AmendmentsByTarget,
} from '../../shared/common/model/amendments'
import { dayOf } from '../../shared/common/format/share-paths'
import type { Gap } from '../../shared/common/model/gaps'
import type { Amendment, Line, LineRef, Stamp, UnsentLine } from '../../shared/common/model/line'
import type { HistoryBatch } from '../../shared/common/network/network'
import { addedInOrder, compareStamps, inOrder } from '../../shared/common/model/order'
import { coveredByReceipts } from '../../shared/common/model/receipts'
import { mergeUnread, type Unread } from '../../shared/common/model/unread'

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
   * The id of the line that the note follows, or "" if the channel had none. Times are not used for this, because a
   * clock may be wrong.
   */
  afterLine?: string
}

interface LogGap extends Gap {
  /** What the batch of history that met the gap was asked for with. */
  before?: Stamp
}

export interface ChannelLog {
  /** The lines as they were first said, without their amendments. */
  lines: Line[]
  amendments: AmendmentsByTarget
  /** The ids of the lines that each person's receipts name. The keys have the form "SENDER KIND". */
  receipts: Readonly<Record<string, readonly string[]>>
  /** The line that set the topic. */
  topic?: Line
  notes: LogNote[]
  unsent: UnsentLine[]
  /** The ids of the unsent lines that will never be sent. */
  givenUp: readonly string[]
  /** The newest batch of history has been loaded. */
  isLoaded: boolean
  older?: Stamp
  /**
   * Set while lines from this PC's copy stand in for history that has not been loaded. They are among `lines`, and go
   * as the batches of the share reach them.
   */
  copied?: { ids: ReadonlySet<string>; older?: Stamp }
  /** Why the last request for history failed, if it did. */
  loadProblem?: string
  /** What could not be read of the loaded history, the newest batch's first. */
  gaps: readonly LogGap[]
  unreadableFrom: string[]
  /** The unread lines, oldest first. They need not be among `lines`. */
  unread: readonly Unread[]
  /** New lines that are about to be shown. Each is read when it is, and becomes unread if it is not. */
  arriving: readonly Unread[]
  /** Increases whenever the lines are thrown away, so that other code can tell that what it took from them is stale. */
  version: number
  /** The line above which the unread mark stands. */
  firstUnread?: LineRef
  /** The user has marked lines as unread, so they do not count as read just because they are on the screen. */
  isKeptUnread?: boolean
}

export const EMPTY_LOG: ChannelLog = {
  lines: [],
  amendments: new Map(),
  receipts: {},
  notes: [],
  unsent: [],
  givenUp: [],
  gaps: [],
  isLoaded: false,
  unreadableFrom: [],
  unread: [],
  arriving: [],
  version: 0,
}

const lastIdOf = (lines: readonly Line[]): string => lines.at(-1)?.id ?? ''

const isTopic = ({ kind }: Line): boolean => kind === 'topic'

export function withTopic(log: ChannelLog, line: Line | undefined): ChannelLog {
  if (!line) return log
  // The other lines are needed too, because they may be what links the two topics.
  return { ...log, topic: inOrder([...log.lines, log.topic ?? line, line]).findLast(isTopic) }
}

export function withLines(log: ChannelLog, fresh: readonly Line[]): ChannelLog {
  const ids = new Set(fresh.map(({ id }) => id))
  const lines = addedInOrder(log.lines, fresh)
  const unsent = log.unsent.filter(({ id }) => !ids.has(id))
  const copied = log.copied && {
    ...log.copied,
    ids: new Set([...log.copied.ids].filter((id) => !ids.has(id))),
  }
  return withTopic({ ...log, lines, unsent, copied }, fresh.findLast(isTopic))
}

export function withAmendments(log: ChannelLog, fresh: readonly Amendment[]): ChannelLog {
  if (fresh.length === 0) return log
  const [amendments, receipts] = [new Map(log.amendments), { ...log.receipts }]
  indexAmendments(
    amendments,
    fresh.filter((each) => !isReceiptOrQuery(each)),
  )
  for (const { sender, kind, target } of fresh)
    if (kind === 'read' || kind === 'delivered')
      receipts[`${sender} ${kind}`] = [...(receipts[`${sender} ${kind}`] ?? []), target.id]
  const isDeleted = ({ id, sender }: Unread) =>
    amendments.get(id)?.some((each) => each.kind === 'delete' && each.sender === sender)
  const unread = log.unread.filter((each) => !isDeleted(each))
  const hasLostMark = log.unread.some((each) => each.id === log.firstUnread?.id && isDeleted(each))
  const arriving = log.arriving.filter((each) => !isDeleted(each))
  const firstUnread = hasLostMark ? unread[0] : log.firstUnread
  return { ...log, amendments, receipts, unread, arriving, firstUnread }
}

export function withUnread(log: ChannelLog, unseen: readonly Unread[]): ChannelLog {
  if (unseen.length === 0) return log
  const unread = mergeUnread(log.unread, unseen)
  const isEarliestNew = !log.unread.some(({ id }) => id === unread[0]?.id)
  return { ...log, unread, firstUnread: isEarliestNew ? unread[0] : log.firstUnread }
}

/**
 * Clears the unread lines that the user has read on another PC, given the targets of the user's own read receipts. A
 * receipt for a line that is not unread here clears nothing: this PC may have sent it before an earlier line arrived.
 */
export function withReadElsewhere(log: ChannelLog, targets: readonly string[]): ChannelLog {
  const unreadTargets = targets.filter((target) => log.unread.some(({ id }) => id === target))
  if (unreadTargets.length === 0) return log
  const read = coveredByReceipts(inOrder([...log.lines, ...log.unread]), unreadTargets)
  return { ...log, unread: log.unread.filter(({ id }) => !read.has(id)) }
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
    arriving: log.arriving.filter(isWanted),
  }
}

export function withCopiedBatch(
  log: ChannelLog,
  { lines, amendments, older, unreadableFrom }: HistoryBatch,
): ChannelLog {
  const known = new Set(log.lines.map(({ id }) => id))
  const fresh = lines.filter(({ id }) => !known.has(id))
  return {
    ...withAmendments(withLines(log, fresh), amendments),
    copied: { ids: new Set([...(log.copied?.ids ?? []), ...fresh.map(({ id }) => id)]), older },
    unreadableFrom: [...new Set([...log.unreadableFrom, ...unreadableFrom])],
  }
}

/** @param keptBefore The copied lines before this place stay, until a later batch reaches them. */
export function withoutCopied(log: ChannelLog, keptBefore?: Stamp): ChannelLog {
  const { copied } = log
  if (!copied) return log
  const lines = log.lines.filter(
    (line) => !copied.ids.has(line.id) || (keptBefore && compareStamps(line, keptBefore) < 0),
  )
  const ids = new Set(lines.flatMap(({ id }) => (copied.ids.has(id) ? id : [])))
  return { ...log, lines, copied: ids.size > 0 ? { ...copied, ids } : undefined }
}

export function withBatch(
  log: ChannelLog,
  { lines, amendments, older, unreadableFrom, gaps }: HistoryBatch,
  before?: Stamp,
): ChannelLog {
  // Notes that were added before any line was known go after this batch, because the history is older than they are.
  const notes = log.notes.map((note) => ({ ...note, afterLine: note.afterLine ?? lastIdOf(lines) }))
  return {
    ...withAmendments(withLines(withoutCopied(log, older), lines), amendments),
    notes,
    older,
    isLoaded: true,
    loadProblem: undefined,
    gaps: [...log.gaps, ...gaps.map((gap) => ({ ...gap, before }))],
    unreadableFrom: [...new Set([...log.unreadableFrom, ...unreadableFrom])],
  }
}

/**
 * Takes in a batch that was asked for a second time, if one of its gaps has gone. It now holds more lines and may reach
 * less far back, so the log is cut where the batch ends, and scrolling back reads the rest again.
 */
export function withBatchAgain(log: ChannelLog, batch: HistoryBatch, before: Stamp | undefined): ChannelLog {
  const known = log.gaps.filter((gap) => gap.before === before)
  if (known.every(({ path }) => batch.gaps.some((gap) => gap.path === path))) return log
  const { older } = batch
  const lines = log.lines.filter((line) => !older || compareStamps(line, older) >= 0)
  const gaps = log.gaps.slice(
    0,
    log.gaps.findIndex((gap) => gap.before === before),
  )
  return withBatch({ ...log, lines, gaps }, batch, before)
}

export function withNote(log: ChannelLog, note: LogNote): ChannelLog {
  const { lines } = withoutCopied(log)
  const afterLine = log.isLoaded || lines.length > 0 ? lastIdOf(lines) : undefined
  return { ...log, notes: [...log.notes, { ...note, afterLine }].slice(-MAX_NOTES) }
}

/** Drops the oldest lines of a long log. Scrolling back reads them from the share again. */
export function trimmed(log: ChannelLog): ChannelLog {
  const first = log.lines.at(-LINES_AFTER_TRIM)
  if (log.lines.length <= MAX_LINES || !first) return log
  const [dropped, lines] = [log.lines.slice(0, -LINES_AFTER_TRIM), log.lines.slice(-LINES_AFTER_TRIM)]
  const keptIds = new Set(lines.map(({ id }) => id))
  const droppedIds = new Set(dropped.map(({ id }) => id))
  // Reading back goes by stamps, so it must start after every dropped line, even if some have a wrong time.
  const { time, station, seq } = dropped.reduce<Stamp>(
    (latest, line) => (compareStamps(line, latest) < 0 ? latest : { ...line, seq: line.seq + 1 }),
    first,
  )
  return {
    ...log,
    lines,
    amendments: keepAmendments(log.amendments, (each) => each.time >= time || keptIds.has(each.target.id)),
    receipts: Object.fromEntries(
      Object.entries(log.receipts).map(([key, ids]) => [key, ids.filter((id) => !droppedIds.has(id))]),
    ),
    notes: log.notes.filter(({ afterLine }) => afterLine === undefined || keptIds.has(afterLine)),
    gaps: log.gaps.flatMap((gap) =>
      gap.day === undefined || gap.day >= dayOf(time) ? { ...gap, before: undefined } : [],
    ),
    older: { time, station, seq },
    copied: undefined,
  }
}

/** The line as it now reads, or undefined if it has been deleted. */
export const asAmended = (log: ChannelLog, line: Line) => amend(line, log.amendments.get(line.id))
