// Finds cells that were pasted from a spreadsheet, which puts tabs between cells and line breaks between rows.
import { parseInline } from './inline'
import type { TextRange } from '../text-range'
import type { TableCell, TablePiece } from './pieces'

/** The time to lay out a table grows with its rows times its columns, even if most rows are short. */
const MAX_COLUMNS = 100

/**
 * A cell and what ends it. Excel puts a cell in quotes if it has a line break, and then doubles the quotes inside it.
 * Any other quotes are part of the value.
 */
const CELL = /(?:("(?:[^"\t\n]|"")*\n(?:[^"\t]|"")*")|[^\t\n]*?)(\t|\r?\n|$)/y

interface Cell extends TextRange {
  isQuoted: boolean
}

/** The range includes the line break. */
interface Row extends TextRange {
  cells: Cell[]
}

function rowsIn(line: string, range: TextRange): Row[] {
  const text = line.slice(range.start, range.end)
  const rows: Row[] = []
  let cells: Cell[] = []
  CELL.lastIndex = 0
  for (let match = CELL.exec(text); match; match = CELL.exec(text)) {
    const [whole, quoted, ending = ''] = match
    const [start, end] = [range.start + match.index, range.start + match.index + whole.length]
    cells.push({ start, end: end - ending.length, isQuoted: quoted !== undefined })
    if (ending === '\t') continue
    rows.push({ start: rows.at(-1)?.end ?? range.start, end, cells })
    cells = []
    if (ending === '') break
  }
  return rows
}

const isEmpty = (cell?: Cell): boolean => cell?.start === cell?.end

/** Tells cells from text that is indented or lined up with tabs. */
function isTable(rows: readonly Cell[][]): boolean {
  const [headings = [], ...body] = rows
  if (body.length === 0 || rows.some(({ length }) => length > MAX_COLUMNS)) return false
  const isIndented =
    rows.every(([first]) => isEmpty(first)) ||
    rows.every((row) => row.filter((cell) => !isEmpty(cell)).length < 2)
  // Someone who lines up columns by hand types more tabs after a short value than after a long one.
  const isPadded = body.some((row) =>
    row.length > headings.length
      ? row.some(isEmpty)
      : row.length < headings.length && headings.slice(1).some(isEmpty),
  )
  return !isIndented && !isPadded
}

function parseCell(line: string, { start, end, isQuoted }: Cell): TableCell {
  if (!isQuoted) return { start, end, pieces: parseInline(line, { start, end }) }
  let next = start + 1
  const parts = line.slice(start + 1, end - 1).split('""')
  const pieces = parts.flatMap(({ length }, at) => {
    // Each part but the last keeps one of the two quotes that follow it.
    const part = { start: next, end: next + length + (at < parts.length - 1 ? 1 : 0) }
    next = part.end + 1
    return parseInline(line, part)
  })
  return { start, end, pieces }
}

/** A table takes in the line break after its last row. */
export function findTables(line: string, range: TextRange): TablePiece[] {
  if (!line.slice(range.start, range.end).includes('\t')) return []
  const runs: Row[][] = [[]]
  for (const row of rowsIn(line, range)) {
    if (row.cells.length > 1) runs.at(-1)?.push(row)
    else runs.push([])
  }
  return runs.flatMap((run) => {
    const [first, last, rows] = [run[0], run.at(-1), run.map(({ cells }) => cells)]
    if (!first || !last || !isTable(rows)) return []
    const parsed = rows.map((cells) => cells.map((cell) => parseCell(line, cell)))
    return { type: 'table', start: first.start, end: last.end, rows: parsed }
  })
}
