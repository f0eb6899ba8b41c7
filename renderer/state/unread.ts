import type { Line } from '../../shared/common/model/line'

/** Past this the count stands still, so that an unwatched flood does not fill the memory. */
export const MAX_UNREAD = 1000

export interface Unread extends Pick<Line, 'id' | 'time' | 'sender'> {
  /** It is private, or names the user. */
  isDirect: boolean
}

export function mergeUnread(known: readonly Unread[], fresh: readonly Unread[]): Unread[] {
  const all = new Map([...known, ...fresh].map((unread) => [unread.id, unread]))
  return [...all.values()].sort((a, b) => a.time - b.time).slice(-MAX_UNREAD)
}
