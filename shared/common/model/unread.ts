import type { Line } from './line'
import { inOrder } from './order'
import type { PlacedLine } from './receipts'

/** Why a line is for the user. "private" is any other line of a private chat. */
export const REASONS = ['page', 'private', 'aside', 'mention', 'reply', 'watch', 'all', 'confirm'] as const

export type Reason = (typeof REASONS)[number]

/** What is kept of an unread line. It has none of the line's words, so it can be stored. */
export interface Unread extends PlacedLine, Pick<Line, 'time'> {
  reason?: Reason
  /** When the line became unread again, if it did. Having read it before that on another PC does not count. */
  since?: number
}

/** The `since` of a line that the user has marked as unread. Only reading it on this PC clears it. */
export const MARKED_BY_USER = Number.MAX_SAFE_INTEGER

/** The most unread lines that are kept for a channel, so that a flood that nobody reads does not fill the memory. */
export const MAX_UNREAD = 1000

/** Past the limit the oldest lines are dropped, and those that are for the user last of all. */
export function limitUnread(all: readonly Unread[]): readonly Unread[] {
  if (all.length <= MAX_UNREAD) return all
  const weight = ({ reason }: Unread) => Number(reason !== undefined)
  const kept = new Set(all.toSorted((a, b) => weight(a) - weight(b)).slice(-MAX_UNREAD))
  return all.filter((each) => kept.has(each))
}

/** Of a line that is in both lists, the fresh entry counts. */
export const mergeUnread = (known: readonly Unread[], fresh: readonly Unread[]): readonly Unread[] =>
  limitUnread(inOrder([...new Map([...known, ...fresh].map((each) => [each.id, each])).values()]))
