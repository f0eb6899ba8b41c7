import { parseMarkup } from './parse'
import type { TextRange } from '../text-range'
import { leavesOf } from './pieces'

/** The ranges of a text that are code, links, mail addresses or paths. They are in order, and do not overlap. */
export const literalRanges = (text: string): TextRange[] =>
  leavesOf(parseMarkup(text))
    .filter(({ type }) => type !== 'text')
    .map(({ start, end }) => ({ start, end }))
