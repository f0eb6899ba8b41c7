// Pads, cuts and wraps text by terminal columns, of which one character can take none, one or two.
import stringWidth from 'string-width'
import wrapAnsi from 'wrap-ansi'

export const padEnd = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - stringWidth(text)))

const graphemes = new Intl.Segmenter()

function takeWhileFits(parts: Iterable<string>, width: number): string[] {
  const taken: string[] = []
  let space = width
  for (const part of parts) {
    if ((space -= stringWidth(part)) < 0) break
    taken.push(part)
  }
  return taken
}

const graphemesOf = (text: string): string[] => Array.from(graphemes.segment(text), ({ segment }) => segment)

const isPrintableAscii = (text: string): boolean => /^[ -~]*$/.test(text)

/** As much of the start of `text` as fits in `width` columns. */
export const fitStart = (text: string, width: number): string =>
  isPrintableAscii(text) ? text.slice(0, width) : takeWhileFits(graphemesOf(text), width).join('')

/** As much of the end of `text` as fits in `width` columns. */
export const fitEnd = (text: string, width: number): string =>
  isPrintableAscii(text)
    ? text.slice(Math.max(0, text.length - width))
    : takeWhileFits(graphemesOf(text).reverse(), width).reverse().join('')

/** Lines up the cells of each column, by the space they take on a terminal. */
export function asTable(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, at) => Math.max(...rows.map((row) => stringWidth(row[at] ?? ''))))
  return rows.map((row) =>
    row
      .map((cell, at) => padEnd(cell, widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  )
}

/** Breaks between words where it can. Every row but the first is indented. */
export function wrap(text: string, columns: number, indent: number): string[] {
  if (text.length <= columns && isPrintableAscii(text)) return [text]
  const margin = Math.min(indent, Math.floor(columns / 2))
  const rowsOf = (part: string, width: number) =>
    wrapAnsi(part, Math.max(2, width), { hard: true, trim: false }).split('\n')
  const [first = '', ...others] = rowsOf(text, columns)
  const rest = text.normalize().startsWith(first) ? text.normalize().slice(first.length) : others.join('')
  if (rest.trim() === '') return [first.trimEnd()]
  const later = rowsOf(rest.trimStart(), columns - margin).map((row) => row.trim())
  return [first.trimEnd(), ...later.filter(Boolean).map((row) => ' '.repeat(margin) + row)]
}
