import { create } from 'zustand'
import { channelOfKey, type Channel } from '../../shared/common/model/channels'
import type { Amendment, Line, UnsentLine } from '../../shared/common/model/line'
import { messageOf } from '../../shared/common/model/errors'
import { api } from './api'
import {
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
  type ChannelLog,
  type LogNote,
} from './channel-log'
import { isBeingReadBack } from './log-views'
import { isDisabledUser, isMe, onShareOrIdentityChange } from './station'

export const useLogs = create<Partial<Record<Channel, ChannelLog>>>(() => ({}))

export const logOf = (channel: Channel): ChannelLog => useLogs.getState()[channel] ?? EMPTY_LOG

export const useLog = (channel: Channel): ChannelLog => useLogs((logs) => logs[channel] ?? EMPTY_LOG)

export function changeLog(channel: Channel, step: (log: ChannelLog) => ChannelLog): void {
  useLogs.setState({ [channel]: step(logOf(channel)) })
}

export function forEachChannel<T extends { channel: Channel }>(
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

export const channelsWithLogs = (): Channel[] => Object.keys(useLogs.getState()).map(channelOfKey)

export function addAmendments(arrived: readonly Amendment[]): void {
  forEachChannel(arrived, (channel, amendments) => {
    const read = amendments.flatMap(({ kind, sender, target }) =>
      kind === 'read' && isMe(sender) ? target.id : [],
    )
    changeLog(channel, (log) => withReadElsewhere(withAmendments(log, amendments), read))
  })
}

export function addLines(arrived: readonly Line[]): void {
  forEachChannel(arrived, (channel, lines) =>
    changeLog(channel, (log) =>
      isBeingReadBack(channel) ? withLines(log, lines) : trimmed(withLines(log, lines)),
    ),
  )
}

export function addUnsent(queued: readonly UnsentLine[]): void {
  forEachChannel(queued, (channel, lines) => {
    changeLog(channel, (log) => {
      const known = new Set([...log.unsent, ...log.lines].map(({ id }) => id))
      // A user who writes is done with the unread mark, unless it still leads to lines that they have not seen.
      return {
        ...log,
        firstUnread: log.isKeptUnread ? undefined : log.unread[0],
        isKeptUnread: false,
        unsent: [...log.unsent, ...lines.filter(({ id }) => !known.has(id))],
      }
    })
  })
}

export function removeUnsent(ids: readonly string[]): void {
  const sent = new Set(ids)
  for (const { channel } of Object.values(useLogs.getState()).flatMap((log) => log?.unsent.at(0) ?? [])) {
    changeLog(channel, (log) => ({ ...log, unsent: log.unsent.filter(({ id }) => !sent.has(id)) }))
  }
}

/** Gives the lines that were not marked yet. */
export function markGivenUp(ids: readonly string[]): UnsentLine[] {
  const lines = channelsWithLogs()
    .map(logOf)
    .flatMap(({ unsent, givenUp }) => unsent.filter(({ id }) => ids.includes(id) && !givenUp.includes(id)))
  for (const { id, channel } of lines)
    changeLog(channel, (log) => ({ ...log, givenUp: [...log.givenUp, id] }))
  return lines
}

let noteCount = 0

export function addNote(channel: Channel, note: Omit<LogNote, 'key' | 'time' | 'afterLine'>): void {
  changeLog(channel, (log) => withNote(log, { ...note, key: `note ${++noteCount}`, time: Date.now() }))
}

export function markUnreadable(channel: Channel, sender: string): void {
  if (logOf(channel).unreadableFrom.includes(sender)) return
  changeLog(channel, (log) => ({ ...log, unreadableFrom: [...log.unreadableFrom, sender] }))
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
  if (typeof answer === 'string') changeLog(channel, (log) => ({ ...log, loadProblem: answer }))
  // Drop the batch if the log was trimmed meanwhile, or there would be a gap between the batch and the log's lines.
  else if (!isLoaded || logOf(channel).older === older)
    // Older copied lines stay only for someone who is reading them, since each costs another batch.
    changeLog(channel, (log) =>
      withBatch(isBeingReadBack(channel) ? log : withoutCopied(log), answer, before),
    )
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
    changeLog(channel, (log) => withCopiedBatch(log, batch))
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
    changeLog(channel, (log) => withBatchAgain(log, batch, before))
  }
  return !mayFillLater(logOf(channel))
}

/** Tells whether the topic could be read. What hides a topic hides the history too, whose mark says why. */
export function loadTopic(channel: number): Promise<boolean> {
  const { version } = logOf(channel)
  return api.topic(channel).then(
    (topic) => {
      if (logOf(channel).version === version) changeLog(channel, (log) => withTopic(log, topic))
      return true
    },
    () => false,
  )
}

/** Throws away the lines of a channel, so that its windows read them again. */
export function rereadLog(channel: Channel): void {
  loading.delete(channel)
  changeLog(channel, (log) => ({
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
  changeLog(channel, (log) => ({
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
  for (const channel of channelsWithLogs())
    changeLog(channel, ({ version, notes, unsent, givenUp }) => ({
      ...EMPTY_LOG,
      notes,
      unsent,
      givenUp,
      version: version + 1,
    }))
}

onShareOrIdentityChange(() => {
  loading.clear()
  for (const channel of channelsWithLogs())
    changeLog(channel, ({ version, unsent, givenUp }) => ({
      ...EMPTY_LOG,
      unsent: unsent.filter(({ id }) => givenUp.includes(id)),
      givenUp,
      version: version + 1,
    }))
})

export function dropLinesOfDisabled(): void {
  for (const channel of channelsWithLogs()) changeLog(channel, (log) => withoutSenders(log, isDisabledUser))
}
