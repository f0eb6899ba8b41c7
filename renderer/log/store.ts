import { create } from 'zustand'
import type { Line, UnsentLine } from '../../shared/common/line'
import { api } from '../api'
import { isMe } from '../radio/store'
import { EMPTY_LOG, trimmed, withLines, withNote, withPage, type ChannelLog, type Note } from './channel-log'
import { isBeingReadBack, isWatched } from './viewers'

export const useLogs = create<Partial<Record<number, ChannelLog>>>(() => ({}))

export const logOf = (channel: number): ChannelLog => useLogs.getState()[channel] ?? EMPTY_LOG

export const useLog = (channel: number): ChannelLog => useLogs((logs) => logs[channel] ?? EMPTY_LOG)

function change(channel: number, step: (log: ChannelLog) => ChannelLog): void {
  useLogs.setState({ [channel]: step(logOf(channel)) })
}

function byChannel<T extends UnsentLine>(
  lines: readonly T[],
  each: (channel: number, lines: T[]) => void,
): void {
  for (const channel of new Set(lines.map((line) => line.channel))) {
    each(
      channel,
      lines.filter((line) => line.channel === channel),
    )
  }
}

export function addLines(arrived: readonly Line[]): void {
  byChannel(arrived, (channel, lines) => {
    change(channel, (before) => {
      const log = withLines(before, lines)
      const unseen = isWatched(channel) ? [] : lines.filter(({ sender }) => !isMe(sender))
      if (unseen.length > 0 && log.unread === 0) log.firstUnread = unseen[0]?.id
      log.unread += unseen.length
      return isBeingReadBack(channel) ? log : trimmed(log)
    })
  })
}

export function addUnsent(queued: readonly UnsentLine[]): void {
  byChannel(queued, (channel, lines) => {
    change(channel, (log) => {
      const known = new Set([...log.unsent, ...log.lines].map(({ id }) => id))
      // Whoever answers has read what came before.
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

let noteCount = 0

export function addNote(channel: number, note: Omit<Note, 'key' | 'time' | 'place'>): void {
  change(channel, (log) => withNote(log, { ...note, key: `note ${++noteCount}`, time: Date.now() }))
}

export function markUnreadable(channel: number, sender: string): void {
  if (logOf(channel).unreadableFrom.includes(sender)) return
  change(channel, (log) => ({ ...log, unreadableFrom: [...log.unreadableFrom, sender] }))
}

export function markRead(channel: number): void {
  if (logOf(channel).unread > 0) change(channel, (log) => ({ ...log, unread: 0 }))
}

export function dropUnreadMark(channel: number): void {
  if (logOf(channel).unread === 0) change(channel, (log) => ({ ...log, firstUnread: undefined }))
}

/** By channel, the request under way. Taking it out makes its answer count for nothing. */
const loading = new Map<number, unknown>()

/** Reads the newest page of a channel, or the one before what we hold. */
export async function loadMore(channel: number): Promise<void> {
  const { isLoaded, older } = logOf(channel)
  if (loading.has(channel) || (isLoaded && !older)) return
  const request = api.history({ channel, before: isLoaded ? older : undefined })
  loading.set(channel, request)
  // The banner tells of a share that is away, and the log asks again when it is back.
  const page = await request.catch(() => undefined)
  if (loading.get(channel) !== request) return
  loading.delete(channel)
  // A trim in the meantime would leave a gap between this page and the lines we hold.
  if (page && (!isLoaded || logOf(channel).older === older)) change(channel, (log) => withPage(log, page))
}

export function clearLogs(): void {
  loading.clear()
  useLogs.setState({}, true)
}
