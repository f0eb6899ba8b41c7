import { addressEnd } from './address-end'
import { matchAt, SPACED_LETTER } from './patterns'

/** A server and the first letter of its share, or a drive. Two slashes after a colon belong to a URL. */
const PATH_START = new RegExp(
  String.raw`(?:(?<!\\)\\\\|(?<![:/]|${SPACED_LETTER})//)[\p{L}\p{N}][\p{L}\p{N}._$@\-]{0,252}[\\/](?=[\p{L}\p{N}_$\p{Ps}])` +
    String.raw`|(?<!${SPACED_LETTER})[A-Za-z]:\\`,
  'uy',
)

/** The quotes that can close each opening one. */
const CLOSING_QUOTES: Partial<Record<string, string>> = {
  '"': '"',
  "'": "'",
  '“': '”',
  '”': '”',
  '„': '“”',
  '‘': '’',
  '‚': '‘',
  '«': '»',
  '»': '«',
  '「': '」',
  '『': '』',
  '<': '>',
}

export const isOpeningQuote = (character: string): boolean => character in CLOSING_QUOTES

const NOT_IN_A_NAME = /["<>|?*:\p{Cc}\u202a-\u202e\u2066-\u2069]/u

const APOSTROPHE = /(?<=\p{L})['’]\p{sc=Latin}/uy

function closingQuoteAt(text: string, opening: string, from: number): number | undefined {
  const closing = CLOSING_QUOTES[opening]
  for (let at = from; closing && at < text.length; at++) {
    const character = text.charAt(at)
    if (closing.includes(character) && matchAt(APOSTROPHE, text, at)) continue
    if (closing.includes(character)) return at
    if (character === opening || NOT_IN_A_NAME.test(character)) break
  }
  return undefined
}

/** Gives the end of the path that starts at `start`, if one does. Only between quotes can it have spaces. */
export function pathEnd(text: string, start: number): number | undefined {
  const [root] = matchAt(PATH_START, text, start) ?? []
  if (root === undefined) return undefined
  const from = start + root.length
  return closingQuoteAt(text, text.charAt(start - 1), from) ?? addressEnd('path', text, from)
}
