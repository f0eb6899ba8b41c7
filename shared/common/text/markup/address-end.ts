// Says where a link or a path ends and the sentence around it goes on.
import { matchAt, UNSPACED_SCRIPTS } from './patterns'

/** Any character at which an address may end. The others need no closer look. */
const DOUBTFUL = /[^\w/\\%&=#+~@$-]/gu

/** Spaces, controls, direction marks, quotes, emoji, the long dash and the ellipsis. */
const NEVER_INSIDE =
  /[\s\p{Cc}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\p{Pi}\p{Pf}"＂＇<>＜＞`\p{ExtPict}—…]/u

/** The full stops, commas and question marks of other scripts, which need no space after them. */
const OTHER_STOP = /(?![!-~])\p{Terminal_Punctuation}/u

/** A Western stop with Chinese or Japanese straight after it. "1.概要" and "?名前=1" are parts of addresses. */
const STOP_BEFORE_UNSPACED = new RegExp(
  String.raw`(?:[,;!]|(?<!\d)\.|\?(?![^\s=?]*=))[${UNSPACED_SCRIPTS}]`,
  'uy',
)

const APOSTROPHE = /(?<=\p{sc=Latin})’\p{sc=Latin}/uy

const STOPS = {
  /**
   * After Latin letters, a wide bracket starts a remark, and Chinese, Japanese or Korean words go on with the sentence.
   * After a slash or such words, both are part of a page's name.
   */
  link: /(?<=[!-~])(?![([{])\p{Ps}|(?<=[A-Za-z])[\p{sc=Han}\p{sc=Hangul}]|(?<=[A-Za-z\d])\p{sc=Hiragana}/uy,
  /** Windows allows none of these in a name. */
  path: /[|?*:]/y,
}

/** This bounds the search for a closing bracket. */
const MAX_OPEN_BRACKETS = 2

/** Punctuation that is likelier to close the sentence than the address. */
const CLOSING = /[.,:;!?'*]|(?![!-~]|\p{Pe})[\p{P}\p{S}]/u

/** Gives the end of an address that goes on at `from`. Brackets are part of it only in pairs. */
export function addressEnd(kind: keyof typeof STOPS, text: string, from: number): number {
  const openBrackets: number[] = []
  let next = matchAt(DOUBTFUL, text, from)
  for (; next; next = DOUBTFUL.exec(text)) {
    const { 0: character, index } = next
    if (character === '’' && matchAt(APOSTROPHE, text, index)) continue
    if (NEVER_INSIDE.test(character) || OTHER_STOP.test(character)) break
    if (matchAt(STOPS[kind], text, index) ?? matchAt(STOP_BEFORE_UNSPACED, text, index)) break
    if (/\p{Ps}/u.test(character) && openBrackets.push(index) > MAX_OPEN_BRACKETS) break
    if (/\p{Pe}/u.test(character) && openBrackets.pop() === undefined) break
  }
  let end = openBrackets[0] ?? next?.index ?? text.length
  while (end > from && CLOSING.test(text.charAt(end - 1))) end--
  return end
}
