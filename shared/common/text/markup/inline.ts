import { findEmphasis, MARK_LENGTH } from './emphasis'
import { findLiterals } from './literals'
import type { TextRange } from '../text-range'
import { fillBetween, shownPart, type InlinePiece } from './pieces'

/** Parses a range of a line that has no code block and no table. */
export function parseInline(line: string, range: TextRange): InlinePiece[] {
  const literals = findLiterals(line, range)
  // Each literal is replaced by a word of its length, so that no mark is found inside it.
  const masked = fillBetween(range, literals, ({ start, end }) => [line.slice(start, end)])
    .map((part) => (typeof part === 'string' ? part : 'x'.repeat(part.end - part.start)))
    .join('')
  const emphases = findEmphasis(masked).map(({ type, start, end }) => ({
    type,
    start: range.start + start,
    end: range.start + end,
  }))
  // An emphasis stands before all that it holds. The list is reversed so that `pop` takes the next.
  const waiting = [...emphases, ...literals].sort((a, b) => b.start - a.start)

  function piecesIn(outer: TextRange): InlinePiece[] {
    const found: InlinePiece[] = []
    for (let next = waiting.at(-1); next && next.start < outer.end; next = waiting.at(-1)) {
      waiting.pop()
      if ('text' in next) found.push(next)
      else {
        const marks = MARK_LENGTH[next.type]
        found.push({ ...next, pieces: piecesIn({ start: next.start + marks, end: next.end - marks }) })
      }
    }
    return fillBetween(outer, found, (gap) => [{ type: 'text' as const, ...shownPart(line, gap) }])
  }
  return piecesIn(range)
}
