import type { Line } from './line'

/** What it takes to tell whether one line was said before another. */
export type PlacedLine = Pick<Line, 'id' | 'sender' | 'station' | 'seq' | 'after'>

/**
 * The ids of the lines that receipts cover: each target, and the lines before it that are known to have been said
 * earlier, because a covered line names them in `after` or because its station wrote them first. A time proves nothing,
 * since the clock may have been wrong. For the same reason, a target that is not among `lines` covers nothing.
 * @param lines A conversation as `inOrder` gives it, with both people's lines and the deleted ones, which link the rest.
 * @param targets The ids of the lines that the receipts name.
 */
export function coveredByReceipts(lines: readonly PlacedLine[], targets: Iterable<string>): Set<string> {
  const named = new Set(targets)
  const covered = new Set<string>()
  const highestSeqs = new Map<string, number>()
  for (const { id, sender, station, seq, after } of lines.toReversed()) {
    const writer = `${sender} ${station}`
    const highestSeq = highestSeqs.get(writer) ?? -Infinity
    if (!named.has(id) && seq >= highestSeq) continue
    covered.add(id)
    highestSeqs.set(writer, Math.max(seq, highestSeq))
    for (const earlier of after) named.add(earlier)
  }
  return covered
}
