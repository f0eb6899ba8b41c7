import type { Line } from '../../shared/common/model/line'

/** The most unread lines that are kept for a channel, so that a flood that nobody reads does not fill the memory. */
export const MAX_UNREAD = 1000

export interface Unread extends Pick<Line, 'id' | 'time' | 'sender'> {
  /** The line is addressed to the user. See `isDirect` in logs.ts. */
  isDirect: boolean
}

export function mergeUnread(known: readonly Unread[], fresh: readonly Unread[]): Unread[] {
  const all = new Map([...known, ...fresh].map((unread) => [unread.id, unread]))
  return [...all.values()].sort((a, b) => a.time - b.time).slice(-MAX_UNREAD)
}
