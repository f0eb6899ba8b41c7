// Goes between a text as it was typed and as it is shown, which is without its marks.
import { parseMarkup } from './parse'
import type { TextRange } from '../text-range'
import { leavesOf, type LeafPiece, type Piece, type TableCell } from './pieces'

const textEndOf = ({ textStart, text }: LeafPiece): number => textStart + text.length

/** The text for a place that shows no markup. Cells and code blocks are set apart by spaces. */
export const withoutMarks = (line: string): string =>
  leavesOf(parseMarkup(line))
    .map((leaf, at, leaves) => {
      const before = leaves[at - 1]
      const isApart = before && /\s|```/.test(line.slice(textEndOf(before), leaf.textStart))
      return isApart ? ` ${leaf.text}` : leaf.text
    })
    .join('')

/** Turns a range that counts only the shown characters into a range of the typed text. */
function typedRange(leaves: readonly LeafPiece[], shown: TextRange): TextRange {
  const typed = { start: 0, end: 0 }
  let count = 0
  for (const { text, textStart } of leaves) {
    if (shown.start >= count) typed.start = textStart + shown.start - count
    if (shown.end > count) typed.end = textStart + shown.end - count
    count += text.length
  }
  return typed
}

/**
 * What to copy for a selection in a line, where `shown` counts only the characters that are shown. The whole line is
 * given as it was typed. Otherwise a piece keeps its marks if it is selected whole together with other text.
 */
export function typedTextOf(line: string, shown: TextRange): string {
  const pieces = parseMarkup(line)
  const leaves = leavesOf(pieces)
  const all = leaves.map(({ text }) => text).join('')
  // A line break at either end is hard to select.
  if (/^\n*$/.test(all.slice(0, shown.start) + all.slice(shown.end))) return line
  const { start, end } = typedRange(leaves, shown)
  if (leaves.some((leaf) => leaf.textStart <= start && end <= textEndOf(leaf))) return line.slice(start, end)

  const isTouched = (range: TextRange) => range.start < end && range.end > start
  function partOf(piece: Piece | TableCell): string {
    const inside = leavesOf('type' in piece ? [piece] : piece.pieces)
    if (inside.every((leaf) => start <= leaf.textStart && textEndOf(leaf) <= end))
      return line.slice(piece.start, piece.end)
    if ('pieces' in piece) return partsOf(piece.pieces).join('')
    if (piece.type !== 'table')
      return line.slice(Math.max(start, piece.textStart), Math.min(end, textEndOf(piece)))
    const rows = piece.rows.map(partsOf).filter(({ length }) => length > 0)
    return rows.map((cells) => cells.join('\t')).join('\n') + (end > piece.end ? '\n' : '')
  }
  const partsOf = (parts: readonly (Piece | TableCell)[]) => parts.filter(isTouched).map(partOf)
  return partsOf(pieces).join('')
}
