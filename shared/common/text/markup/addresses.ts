// The patterns that say where a link or a path ends and the sentence around it goes on.
import { UNSPACED_SCRIPTS } from './scripts'

const { raw } = String

/** Spaces, controls, direction marks, brackets, quotes, emoji, the long dash and the ellipsis. */
const NEVER_INSIDE = raw`\s\p{Cc}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\p{Ps}\p{Pe}\p{Pi}\p{Pf}"＂＇<>＜＞\x60\p{ExtPict}—…`

/** The full stops, commas and question marks of other scripts, which need no space after them. */
const OTHER_STOP = raw`(?![!-~])\p{Terminal_Punctuation}`

/** A Western stop with Chinese or Japanese straight after it. "1.概要" and "?名前=1" are parts of addresses. */
const STOP_BEFORE_UNSPACED = raw`(?:[,;!]|(?<!\d)\.|\?(?![^\s=?]*=))[${UNSPACED_SCRIPTS}]`

const APOSTROPHE = raw`(?<=\p{sc=Latin})’(?=\p{sc=Latin})`

/**
 * The rest of an address, in which brackets count only in pairs. They nest only two deep, which bounds the search for
 * a closing one.
 */
function restOfAddress(forbidden: string, opening: string): string {
  const one = raw`(?:(?!${OTHER_STOP}|${STOP_BEFORE_UNSPACED})[^${NEVER_INSIDE}${forbidden}]|${APOSTROPHE})`
  const inBrackets = (inside: string) => raw`${opening}${inside}*\p{Pe}`
  return `(?:${one}|${inBrackets(`(?:${one}|${inBrackets(one)})`)})*`
}

/** A wide bracket after Latin letters starts a remark. After Chinese or Japanese it is part of a page's name. */
const LINK_BRACKET = raw`(?:[(\[\{]|(?<![!-~])\p{Ps})`

const SPACED_LETTER = raw`(?:(?![${UNSPACED_SCRIPTS}])[\p{L}\p{M}\p{N}])`
const WORD_START = `(?<!${SPACED_LETTER})`

export const WEB_ADDRESS = raw`(?<![a-z\d])(?:https?://|mailto:|www\.)${restOfAddress('', LINK_BRACKET)}`

export const MAIL_ADDRESS = raw`${WORD_START}${SPACED_LETTER}(?:${SPACED_LETTER}|[._%+'\-]){0,63}@(?:${SPACED_LETTER}|[.\-])+`

const SERVER = raw`[\p{L}\p{N}][\p{L}\p{N}._$@\-]{0,252}`
const SHARE_START = raw`(?=[\p{L}\p{N}_$\p{Ps}])`

/** Two slashes after a colon belong to a URL. */
const PATH_START = raw`(?:(?<!\\)\\\\${SERVER}[\\/]${SHARE_START}|(?<![:/])${WORD_START}//${SERVER}/${SHARE_START}|${WORD_START}[a-z]:\\)`

export const BARE_PATH = PATH_START + restOfAddress('|?*:', raw`\p{Ps}`)

const QUOTES = ['""', '“”', '„“', '„”', '””', '«»', '»«', '「」', '『』', '<>']
const SINGLE_QUOTES = ["''", '‘’', '‚‘']

const inQuotes = ([open = '', close = '']: string, alsoInside = '') =>
  raw`${open}${PATH_START}(?:[^${open}${close}"<>|?*:\p{Cc}\u202a-\u202e\u2066-\u2069]${alsoInside})*${close}`

/** A single quote between two letters is an apostrophe. */
export const QUOTED_PATH = [
  ...QUOTES.map((pair) => inQuotes(pair)),
  ...SINGLE_QUOTES.map(
    (pair) => `${WORD_START}${inQuotes(pair, raw`|(?<=\p{L})${pair.slice(1)}(?=\p{L})`)}(?!${SPACED_LETTER})`,
  ),
].join('|')

/** Punctuation that is likelier to close the sentence than the address. */
const CLOSING = /[.,:;!?'*]|(?![!-~]|\p{Pe})[\p{P}\p{S}]/u

export function withoutClosingPunctuation(address: string): string {
  let end = address.length
  while (end > 0 && CLOSING.test(address.charAt(end - 1))) end--
  return address.slice(0, end)
}
