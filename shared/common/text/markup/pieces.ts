import type { TextRange } from '../text-range'

/** A piece that shows `text`, which stands at `textStart` in the line. The rest of its range is marks. */
interface Shown extends TextRange {
  text: string
  textStart: number
}

export type PlainPiece = Shown & { type: 'text' }

/** A piece in which marks and names mean nothing. The quotes around a path are not part of it. */
export type LiteralPiece = Shown & ({ type: 'code' | 'path' } | { type: 'link'; href: string })

export type InlinePiece =
  PlainPiece | LiteralPiece | (TextRange & { type: 'bold' | 'italic'; pieces: InlinePiece[] })

export type CodeBlockPiece = Shown & { type: 'codeBlock'; language?: string }

export type TableCell = TextRange & { pieces: InlinePiece[] }

/** The first row holds the headings. Rows may differ in length. */
export type TablePiece = TextRange & { type: 'table'; rows: TableCell[][] }

export type Piece = InlinePiece | CodeBlockPiece | TablePiece

export type LeafPiece = PlainPiece | LiteralPiece | CodeBlockPiece

/** The fields of a piece that shows all of its range but `marks` characters at each end. */
export const shownPart = (line: string, { start, end }: TextRange, marks = 0): Shown => ({
  start,
  end,
  text: line.slice(start + marks, end - marks),
  textStart: start + marks,
})

/** Puts the pieces that `fill` makes into each gap that `found` leaves in `range`. `found` is in order. */
export function fillBetween<Found extends TextRange, Filling>(
  range: TextRange,
  found: readonly Found[],
  fill: (gap: TextRange) => Filling[],
): (Found | Filling)[] {
  const gap = (start: number, end: number) => (start < end ? fill({ start, end }) : [])
  return [
    ...found.flatMap((each, at) => [...gap(found[at - 1]?.end ?? range.start, each.start), each]),
    ...gap(found.at(-1)?.end ?? range.start, range.end),
  ]
}

/** The pieces that show text, in the order in which they are read. */
export const leavesOf = (pieces: readonly Piece[]): LeafPiece[] =>
  pieces.flatMap((piece) => {
    if (piece.type === 'table') return piece.rows.flat().flatMap((cell) => leavesOf(cell.pieces))
    return 'pieces' in piece ? leavesOf(piece.pieces) : piece
  })
