// Cuts a search result down to the parts that show why it was found.
import type { TextRange } from '../../../shared/common/text/text-range'
import { locateTerms } from '../../../shared/common/text/search-text'

/** About this much of a line is shown, which is two rows of a wide dialog. */
const EXCERPT_CHARACTERS = 180
const CONTEXT_CHARACTERS = 30
/** How far a cut may move so as to fall between words. */
const MAX_CUT_SHIFT = 12

export interface ExcerptPiece {
  text: string
  isMatch: boolean
}

/** Sorts ranges, and joins those that overlap or touch. */
function merged(ranges: readonly TextRange[]): TextRange[] {
  const result: TextRange[] = []
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1)
    if (last && start <= last.end) last.end = Math.max(last.end, end)
    else result.push({ start, end })
  }
  return result
}

/** Moves a cut outward to a space if one is near, and otherwise so that it does not split a character. */
function cutNear(text: string, at: number, step: 1 | -1): number {
  for (let moved = 0; moved <= MAX_CUT_SHIFT; moved++) {
    const cut = at + moved * step
    if (cut <= 0) return 0
    if (cut >= text.length) return text.length
    if (text[step === 1 ? cut : cut - 1] === ' ') return cut
  }
  return /[\udc00-\udfff]/.test(text[at] ?? '') ? at + step : at
}

/** The parts to show: the first match of each term, with as much around it as there is room for. */
function windowsIn(text: string, firsts: readonly TextRange[]): TextRange[] {
  const room = EXCERPT_CHARACTERS / Math.max(1, firsts.length)
  const around = ({ start, end }: TextRange) => {
    const from = Math.max(0, Math.min(start - CONTEXT_CHARACTERS, text.length - room))
    const to = Math.max(end + CONTEXT_CHARACTERS, from + room)
    return { start: cutNear(text, Math.floor(from), -1), end: cutNear(text, Math.ceil(to), 1) }
  }
  if (text.length <= EXCERPT_CHARACTERS) return [{ start: 0, end: text.length }]
  return merged((firsts.length > 0 ? firsts : [{ start: 0, end: 0 }]).map(around))
}

/** Splits a text into what matches the folded terms and what does not. An ellipsis stands for what is left out. */
export function excerptOf(text: string, terms: readonly string[]): ExcerptPiece[] {
  const places = locateTerms(text, terms)
  const matches = merged(places.flat())
  const pieces: ExcerptPiece[] = []
  let at = 0
  const takeUpTo = (end: number, isMatch: boolean) => {
    if (end > at) pieces.push({ text: text.slice(at, end), isMatch })
    at = Math.max(at, end)
  }
  for (const shown of windowsIn(
    text,
    places.flatMap((some) => some.slice(0, 1)),
  )) {
    if (shown.start > at) pieces.push({ text: at === 0 ? '…' : ' … ', isMatch: false })
    at = shown.start
    for (const { start, end } of matches) {
      takeUpTo(Math.min(start, shown.end), false)
      takeUpTo(Math.min(end, shown.end), true)
    }
    takeUpTo(shown.end, false)
  }
  return at < text.length ? [...pieces, { text: '…', isMatch: false }] : pieces
}
