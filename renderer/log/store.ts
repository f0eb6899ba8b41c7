import { create } from 'zustand'
import { CHANNELS } from '../../shared/common/channels'
import type { Line, UnsentLine } from '../../shared/common/line'
import { api } from '../api'
import { isDisabledUser, isMe } from '../radio/store'
import {
  EMPTY_LOG,
  trimmed,
  unreadCount,
  withLines,
  withNote,
  without,
  withPage,
  withUnread,
  type ChannelLog,
  type Note,
} from './channel-log'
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
      const unseen = isWatched(channel) ? [] : lines.filter(({ sender }) => !isMe(sender))
      const log = withUnread(withLines(before, lines), unseen)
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
  if (unreadCount(logOf(channel)) > 0) change(channel, (log) => ({ ...log, unreadFrom: {} }))
}

export function dropUnreadMark(channel: number): void {
  if (unreadCount(logOf(channel)) === 0) change(channel, (log) => ({ ...log, firstUnread: undefined }))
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

/** Throws away the lines of a channel, so that its windows read them again. */
export function rereadLog(channel: number): void {
  loading.delete(channel)
  change(channel, (log) => ({
    ...log,
    lines: [],
    isLoaded: false,
    older: undefined,
    unreadableFrom: [],
    edition: log.edition + 1,
  }))
}

export function clearLogs(): void {
  loading.clear()
  for (const channel of CHANNELS) change(channel, ({ edition }) => ({ ...EMPTY_LOG, edition: edition + 1 }))
}

export function dropLinesOfDisabled(): void {
  for (const channel of CHANNELS) change(channel, (log) => without(log, isDisabledUser))
}
