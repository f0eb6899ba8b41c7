import { addressEnd } from './address-end'
import { findEmphasis } from './emphasis'
import { linksIn, mailAddressAround } from './links'
import { isOpeningQuote, pathEnd } from './paths'
import { matchAt } from './patterns'
import type { TextRange } from '../text-range'
import { shownPart, type LiteralPiece } from './pieces'

/**
 * Code, or the sign of a link, a mail address or a path. Patterns with Unicode's classes are slow to compile, so they
 * are small and are tried only where this one has matched.
 */
const SIGN = /(`[^`\n]+`)|(?<![a-z\d])(https?:\/\/|mailto:|www\.)|(?<=\S)(@)|\\\\|\/\/|[a-z]:\\/gi

/** Whether an underscore at the end of the address after `before` ends an italic. Inside quotes it does not. */
const leavesItalicOpen = (before: string): boolean =>
  !isOpeningQuote(before.slice(-1)) && findEmphasis(`${before}x_`).some(({ end }) => end > before.length)

/** Finds the code, links and paths in a range of a line. Whichever starts first wins, so a link in code is no link. */
export function findLiterals(line: string, range: TextRange): LiteralPiece[] {
  const text = line.slice(range.start, range.end)
  const found: LiteralPiece[] = []
  const part = (start: number, end: number, marks = 0) =>
    shownPart(line, { start: range.start + start, end: range.start + end }, marks)
  // An address may end in an underscore, but not if that ends an italic.
  const outsideItalic = (done: number, start: number, end: number) =>
    text[end - 1] === '_' && leavesItalicOpen(text.slice(done, start)) ? end - 1 : end

  function addLinks(start: number, end: number): number {
    for (const link of linksIn(text.slice(start, end)))
      found.push({ type: 'link', ...part(start + link.start, start + link.end), href: link.href })
    return end
  }

  /** Gives the position at which the search goes on. `done` is that position from the last time. */
  function addAt({ index, 0: sign, 1: code, 2: scheme, 3: atSign }: RegExpExecArray, done: number): number {
    const afterSign = index + sign.length
    if (code) found.push({ type: 'code', ...part(index, afterSign, 1) })
    else if (scheme) return addLinks(index, outsideItalic(done, index, addressEnd('link', text, afterSign)))
    else if (atSign) {
      const address = mailAddressAround(text, index)
      if (address) return addLinks(Math.max(done, address.start), address.end)
    } else {
      const end = pathEnd(text, index)
      if (end === undefined) return afterSign
      found.push({ type: 'path', ...part(index, outsideItalic(done, index, end)) })
      return end
    }
    return afterSign
  }

  let done = 0
  for (let sign = matchAt(SIGN, text, done); sign; sign = matchAt(SIGN, text, done)) done = addAt(sign, done)
  return found
}
