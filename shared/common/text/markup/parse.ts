import { findCodeBlocks } from './code-blocks'
import { parseInline } from './inline'
import { fillBetween, type Piece } from './pieces'
import { findTables } from './tables'

/**
 * Divides a line's text into the pieces to show. Their ranges follow each other and cover the whole text. The text is
 * untrusted, so every step takes time in proportion to its length.
 */
export const parseMarkup = (line: string): Piece[] =>
  fillBetween({ start: 0, end: line.length }, findCodeBlocks(line), (prose) =>
    fillBetween(prose, findTables(line, prose), (words) => parseInline(line, words)),
  )
