import type { Line } from '../../shared/common/model/line'
import { inOrder } from '../../shared/common/model/order'
import type { PlacedLine } from '../../shared/common/model/receipts'

/** The most unread lines that are kept for a channel, so that a flood that nobody reads does not fill the memory. */
export const MAX_UNREAD = 1000

export interface Unread extends PlacedLine, Pick<Line, 'time'> {
  /** The line is addressed to the user. See `isDirect` in logs.ts. */
  isDirect: boolean
}

/** Past the limit the oldest lines are dropped, and those that are addressed to the user last of all. */
export function mergeUnread(known: readonly Unread[], fresh: readonly Unread[]): Unread[] {
  const all = inOrder([...known, ...fresh])
  if (all.length <= MAX_UNREAD) return all
  const kept = new Set(all.toSorted((a, b) => Number(a.isDirect) - Number(b.isDirect)).slice(-MAX_UNREAD))
  return all.filter((each) => kept.has(each))
}
