import { create } from 'zustand'
import { channelOfKey, isPrivate, type Channel } from '../../shared/common/model/channels'
import { lineRefOf, type Amendment, type Line, type UnsentLine } from '../../shared/common/model/line'
import { messageOf } from '../../shared/common/model/errors'
import { api } from './api'
import {
  asAmended,
  EMPTY_LOG,
  trimmed,
  withAmendments,
  withBatch,
  withBatchAgain,
  withCopiedBatch,
  withLines,
  withNote,
  withoutCopied,
  withoutSenders,
  withReadElsewhere,
  withTopic,
  withUnread,
  type ChannelLog,
  type LogNote,
} from './channel-log'
import { isShowingLatest, isBeingReadBack, logViews } from './log-views'
import { isDisabledUser, isMe, onShareOrIdentityChange } from './station'
import type { Unread } from './unread-lines'
import { mentionsMe } from './alert-levels'

export const useLogs = create<Partial<Record<Channel, ChannelLog>>>(() => ({}))

export const logOf = (channel: Channel): ChannelLog => useLogs.getState()[channel] ?? EMPTY_LOG

export const useLog = (channel: Channel): ChannelLog => useLogs((logs) => logs[channel] ?? EMPTY_LOG)

function change(channel: Channel, step: (log: ChannelLog) => ChannelLog): void {
  useLogs.setState({ [channel]: step(logOf(channel)) })
}

function forEachChannel<T extends { channel: Channel }>(
  lines: readonly T[],
  each: (channel: Channel, lines: T[]) => void,
): void {
  for (const channel of new Set(lines.map((line) => line.channel))) {
    each(
      channel,
      lines.filter((line) => line.channel === channel),
    )
  }
}

const channelsWithLogs = (): Channel[] => Object.keys(useLogs.getState()).map(channelOfKey)

/**
 * Whether the line is addressed to the user: it is private, is an aside to them, mentions them, or answers their line.
 */
export function isDirect(line: Line): boolean {
  const isAnswered = ({ id, sender }: Line) => id === line.reply?.id && isMe(sender)
  return (
    isPrivate(line.channel) ||
    line.aside?.scope === 'person' ||
    mentionsMe(line) ||
    (line.reply !== undefined && logOf(line.channel).lines.some(isAnswered))
  )
}

const asUnread = (lines: readonly Line[]): Unread[] =>
  lines
    .filter(({ sender }) => !isMe(sender))
    .map((line) => {
      const { id, time, sender, station, seq, after } = line
      return { id, time, sender, station, seq, after, isDirect: isDirect(line) }
    })

const isBeingRead = (channel: Channel): boolean => isShowingLatest(channel) && !logOf(channel).isKeptUnread

/** Keeps a channel that is on screen from counting as read, until the user leaves it or writes there. */
const keepUnread = (channel: Channel): void =>
  change(channel, (log) => ({
    ...log,
    isKeptUnread: [...logViews.values()].some((view) => view.channel === channel),
  }))

/**
 * Read marks are not saved until the missed lines have been fetched. Otherwise merely showing a channel would move its
 * mark, and hide what was missed.
 */
let hasCaughtUp = false

/** The ids of the new lines that came before the missed ones were known, and of each channel's last new line. */
const arrivedEarly = new Set<string>()
const lastArrived = new Map<Channel, string | undefined>()

/** Gives those of the lines that have not also arrived as new lines. */
export function addMissed(missed: readonly Line[], markedUnread: readonly Channel[]): Line[] {
  const unannounced = missed.filter(({ id }) => !arrivedEarly.has(id))
  arrivedEarly.clear()
  hasCaughtUp = true
  forEachChannel(missed, (channel, lines) => change(channel, (log) => withUnread(log, asUnread(lines))))
  markedUnread.forEach(keepUnread)
  channelsWithLogs().filter(isBeingRead).forEach(markRead)
  return unannounced
}

export function addAmendments(arrived: readonly Amendment[]): void {
  forEachChannel(arrived, (channel, amendments) => {
    const read = amendments.flatMap(({ kind, sender, target }) =>
      kind === 'read' && isMe(sender) ? target.id : [],
    )
    change(channel, (log) => withReadElsewhere(withAmendments(log, amendments), read))
  })
}

export function addLines(arrived: readonly Line[]): void {
  if (!hasCaughtUp) for (const { id } of arrived) arrivedEarly.add(id)
  forEachChannel(arrived, (channel, lines) => {
    lastArrived.set(channel, lines.at(-1)?.id)
    change(channel, (before) => {
      const unseen = isBeingRead(channel) ? [] : asUnread(lines)
      const log = withUnread(withLines(before, lines), unseen)
      return isBeingReadBack(channel) ? log : trimmed(log)
    })
    if (isBeingRead(channel)) markRead(channel)
  })
}

export function addUnsent(queued: readonly UnsentLine[]): void {
  forEachChannel(queued, (channel, lines) => {
    if (logOf(channel).isKeptUnread) markRead(channel)
    change(channel, (log) => {
      const known = new Set([...log.unsent, ...log.lines].map(({ id }) => id))
      // Remove the unread mark, because a user who writes has read what came before.
      return {
        ...log,
        firstUnread: undefined,
        unsent: [...log.unsent, ...lines.filter(({ id }) => !known.has(id))],
      }
    })
  })
}

export function removeUnsent(ids: readonly string[]): void {
  const sent = new Set(ids)
  for (const { channel } of Object.values(useLogs.getState()).flatMap((log) => log?.unsent.at(0) ?? [])) {
    change(channel, (log) => ({ ...log, unsent: log.unsent.filter(({ id }) => !sent.has(id)) }))
  }
}

/** Gives the lines that were not marked yet. */
export function markGivenUp(ids: readonly string[]): UnsentLine[] {
  const lines = channelsWithLogs()
    .map(logOf)
    .flatMap(({ unsent, givenUp }) => unsent.filter(({ id }) => ids.includes(id) && !givenUp.includes(id)))
  for (const { id, channel } of lines) change(channel, (log) => ({ ...log, givenUp: [...log.givenUp, id] }))
  return lines
}

let noteCount = 0

export function addNote(channel: Channel, note: Omit<LogNote, 'key' | 'time' | 'afterLine'>): void {
  change(channel, (log) => withNote(log, { ...note, key: `note ${++noteCount}`, time: Date.now() }))
}

export function markUnreadable(channel: Channel, sender: string): void {
  if (logOf(channel).unreadableFrom.includes(sender)) return
  change(channel, (log) => ({ ...log, unreadableFrom: [...log.unreadableFrom, sender] }))
}

export function markRead(channel: Channel): void {
  // If this fails, the lines are only counted as unread again at the next start.
  if (hasCaughtUp) void api.markRead({ channel, lastId: lastArrived.get(channel) }).catch(() => undefined)
  const { unread, isKeptUnread } = logOf(channel)
  if (unread.length > 0 || isKeptUnread)
    change(channel, (log) => ({ ...log, unread: [], isKeptUnread: false }))
}

export const channelsWithUnread = (): Channel[] =>
  channelsWithLogs().filter((each) => logOf(each).unread.length > 0)

/** Counts `line` and the others' lines after it as unread. `line` may be older than those that the log holds. */
export async function markUnreadFrom(line: Line): Promise<void> {
  const { channel } = line
  await api.markUnread({ channel, ref: lineRefOf(line) })
  change(channel, (log) => {
    const at = log.lines.findIndex(({ id }) => id === line.id)
    const later = [line, ...log.lines.slice(at + 1)].filter((each) => asAmended(log, each))
    return withUnread(log, asUnread(later))
  })
  keepUnread(channel)
}

/** Call when a channel's log leaves the screen. */
export function leaveLog(channel: Channel): void {
  change(channel, (log) => ({
    ...log,
    isKeptUnread: false,
    firstUnread: log.unread.length > 0 ? log.firstUnread : undefined,
  }))
}

/** A share that answers within this time makes it needless to show this PC's copy first. */
const SHARE_FIRST_MS = 40

/** The history request under way for each channel. If an entry is removed, the answer to that request is ignored. */
const loading = new Map<Channel, unknown>()

/**
 * Loads the newest batch of a channel's history or, once that is loaded, the batch before the oldest line in the log.
 */
export async function loadMore(channel: Channel): Promise<void> {
  const { isLoaded, older } = logOf(channel)
  if (loading.has(channel) || (isLoaded && !older)) return
  const before = isLoaded ? older : undefined
  const request = api.history({ channel, before })
  loading.set(channel, request)
  const timer = isLoaded ? undefined : setTimeout(() => void loadMoreFromCopy(channel), SHARE_FIRST_MS)
  const answer = await request.catch(messageOf)
  clearTimeout(timer)
  if (loading.get(channel) !== request) return
  loading.delete(channel)
  if (typeof answer === 'string') change(channel, (log) => ({ ...log, loadProblem: answer }))
  // Drop the batch if the log was trimmed meanwhile, or there would be a gap between the batch and the log's lines.
  else if (!isLoaded || logOf(channel).older === older)
    // Older copied lines stay only for someone who is reading them, since each costs another batch.
    change(channel, (log) => withBatch(isBeingReadBack(channel) ? log : withoutCopied(log), answer, before))
}

/** Like `loadMore`, but from this PC's copy, for while the share is slow or away. */
export async function loadMoreFromCopy(channel: Channel): Promise<void> {
  const { isLoaded, older, copied, version } = logOf(channel)
  const before = copied ? copied.older : older
  if (!before && (isLoaded || copied)) return
  // The copy only stands in for the share, and the user is told what is wrong with that.
  const batch = await api.copiedHistory({ channel, before }).catch(() => undefined)
  const now = logOf(channel)
  const isSamePlace = now.isLoaded === isLoaded && now.older === older && now.copied?.older === copied?.older
  if (!batch || now.version !== version || !isSamePlace) return
  if (copied || batch.lines.length + batch.unreadableFrom.length > 0)
    change(channel, (log) => withCopiedBatch(log, batch))
}

/** Whether lines are missing for a reason that may pass. Damage stays, so only the user asks for it again. */
export const mayFillLater = ({ loadProblem, gaps }: ChannelLog): boolean =>
  loadProblem !== undefined || gaps.some(({ cause }) => ['missing', 'forbidden', 'in use'].includes(cause))

/** Asks again for whatever could not be read of a channel's history. Tells whether that needs no repeating. */
export async function fillGaps(channel: Channel): Promise<boolean> {
  const { version, loadProblem, gaps } = logOf(channel)
  if (loadProblem !== undefined) await loadMore(channel)
  for (const before of new Set(gaps.map((gap) => gap.before))) {
    // After a failure the gap's mark simply stays.
    const batch = await api.history({ channel, before }).catch(() => undefined)
    if (!batch || logOf(channel).version !== version) break
    change(channel, (log) => withBatchAgain(log, batch, before))
  }
  return !mayFillLater(logOf(channel))
}

/** Tells whether the topic could be read. What hides a topic hides the history too, whose mark says why. */
export function loadTopic(channel: number): Promise<boolean> {
  const { version } = logOf(channel)
  return api.topic(channel).then(
    (topic) => {
      if (logOf(channel).version === version) change(channel, (log) => withTopic(log, topic))
      return true
    },
    () => false,
  )
}

/** Throws away the lines of a channel, so that its windows read them again. */
export function rereadLog(channel: Channel): void {
  loading.delete(channel)
  change(channel, (log) => ({
    ...log,
    lines: [],
    amendments: new Map(),
    topic: undefined,
    isLoaded: false,
    older: undefined,
    copied: undefined,
    loadProblem: undefined,
    gaps: [],
    unreadableFrom: [],
    version: log.version + 1,
  }))
}

const hidden = new Set<Channel>()

/** Empties a channel's windows until `unhideLog` is called. */
export function hideLog(channel: Channel): void {
  loading.delete(channel)
  hidden.add(channel)
  change(channel, (log) => ({
    ...log,
    lines: [],
    notes: [],
    isLoaded: true,
    older: undefined,
    copied: undefined,
    loadProblem: undefined,
    gaps: [],
    version: log.version + 1,
  }))
}

export function unhideLog(channel: Channel): void {
  if (hidden.delete(channel)) rereadLog(channel)
}

export function rereadEmptyLogs(): void {
  const isEmpty = ({ isLoaded, lines }: ChannelLog) => isLoaded && lines.length === 0
  for (const channel of channelsWithLogs())
    if (isEmpty(logOf(channel)) && !hidden.has(channel)) rereadLog(channel)
}

/** For when the same folder holds another share. The notes and the user's unsent lines stay. */
export function forgetLinesOfOldShare(): void {
  loading.clear()
  hasCaughtUp = false
  for (const channel of channelsWithLogs())
    change(channel, ({ version, notes, unsent, givenUp }) => ({
      ...EMPTY_LOG,
      notes,
      unsent,
      givenUp,
      version: version + 1,
    }))
}

onShareOrIdentityChange(() => {
  loading.clear()
  hasCaughtUp = false
  for (const channel of channelsWithLogs())
    change(channel, ({ version, unsent, givenUp }) => ({
      ...EMPTY_LOG,
      unsent: unsent.filter(({ id }) => givenUp.includes(id)),
      givenUp,
      version: version + 1,
    }))
})

export function dropLinesOfDisabled(): void {
  for (const channel of channelsWithLogs()) change(channel, (log) => withoutSenders(log, isDisabledUser))
}
