// Which lines are pinned. An "unpin" names the "pin" records that it undoes, so neither the order in which the records
// arrive nor anybody's clock makes a difference.
import type { Amendment, LineRef } from '../model/line'
import { compareStamps } from '../model/order'

/** For one conversation. Two people who pin at the same moment can go past it. */
export const MAX_PINNED_LINES = 25

export interface PinnedLine {
  line: LineRef
  /** The "pin" records that are in force, the earliest first. There are several if people pinned it at the same time. */
  records: Amendment[]
}

export const isPinOrUnpin = ({ kind }: Pick<Amendment, 'kind'>): boolean => kind === 'pin' || kind === 'unpin'

/** The "pin" records that nothing undoes, the earliest first. One that was written twice counts once. */
export function pinsInForce(records: readonly Amendment[]): Amendment[] {
  const skipped = new Set(records.flatMap(({ kind, undoes = [] }) => (kind === 'unpin' ? undoes : [])))
  return records
    .toSorted((a, b) => compareStamps(a, b) || a.id.localeCompare(b.id))
    .filter(({ kind, id }) => kind === 'pin' && !skipped.has(id) && skipped.add(id))
}

/** The line that was pinned last comes first. */
export function pinnedLinesIn(records: readonly Amendment[]): PinnedLine[] {
  const byLine = new Map<string, PinnedLine>()
  for (const record of pinsInForce(records))
    if (!byLine.get(record.target.id)?.records.push(record))
      byLine.set(record.target.id, { line: record.target, records: [record] })
  return [...byLine.values()].reverse()
}
