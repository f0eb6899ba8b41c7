// What a selection in a log copies. The page lacks the typed marks, most names and the rows that are out of view, so
// the text is made from the lines themselves.
import type { TextRange } from '../../../shared/common/text/text-range'
import { typedTextOf } from '../../../shared/common/text/markup/shown-text'
import { copiedTextOf, shownTextOf } from './copied-text'
import type { Row } from './rows'

/** The rows of each log on the page, whether they are mounted or not. */
export const rowsOfLogs = new WeakMap<Element, readonly Row[]>()

/** The part of an element's text that is in `range`, if there is any. */
function selectedIn(element: Element, range: Range): TextRange | undefined {
  if (!range.intersectsNode(element)) return undefined
  const lengthUpTo = (node: Node, offset: number) => {
    const part = new Range()
    part.selectNodeContents(element)
    const side = part.comparePoint(node, offset)
    if (side === 0) part.setEnd(node, offset)
    return side < 0 ? 0 : part.toString().length
  }
  const start = lengthUpTo(range.startContainer, range.startOffset)
  const end = lengthUpTo(range.endContainer, range.endOffset)
  return start < end ? { start, end } : undefined
}

/** Gives undefined where the browser's own text will do, as for a note or the name of a file. */
export function selectedTextIn(log: Element): string | undefined {
  const selection = getSelection()
  if (!selection || selection.isCollapsed) return undefined
  const range = selection.getRangeAt(0)
  const lines = (rowsOfLogs.get(log) ?? []).flatMap((row) => ('line' in row ? row.line : []))
  if (range.startContainer === log && range.endContainer === log && lines.length > 1)
    return copiedTextOf(lines)

  // A triple click ends at the start of the next row, so a line counts only if some of its words are selected.
  const touched = Array.from(log.querySelectorAll<HTMLElement>('[data-line]')).flatMap((row) => {
    const text = row.querySelector('.text')
    const part = selectedIn(text ?? row.querySelector('.body') ?? row, range)
    return part ? { at: lines.findIndex(({ id }) => id === row.dataset.line), part: text && part } : []
  })
  const [first, last] = [touched[0], touched.at(-1)]
  if (!first || !last) return undefined
  if (first !== last) return copiedTextOf(lines.slice(first.at, last.at + 1))
  const hasNote = Array.from(log.querySelectorAll('.note .text')).some((note) => selectedIn(note, range))
  const line = lines[first.at]
  return line && first.part && !hasNote ? typedTextOf(shownTextOf(line), first.part) : undefined
}

/** The text of the selection if that reaches into `row`, and otherwise nothing. */
export function selectionAt(row: Element): string {
  const [selection, log] = [getSelection(), row.closest('.log')]
  return log && selection?.containsNode(row, true) ? (selectedTextIn(log) ?? selection.toString()) : ''
}
