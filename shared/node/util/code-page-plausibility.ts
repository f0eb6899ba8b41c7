// Tells whether some bytes, read in one code page, give something that a person would write.
import { loadIconv } from './lazy-packages'
import type { Writing } from './code-page-table'

/** Signs, where a writer would put them. */
const LIKELY_SIGNS = [
  /(?<![^\0-\x7f]|\w)(?:[“‘„«](?=[\p{L}\d\s.¿¡])|[¿¡](?=\p{L}{2})|[–—€£©®°§•·№│║](?![^\0-\x7f]|[a-z]))/gu,
  /(?<=[\p{L}\d\s.,!?])[”’»…™®€،؟](?![^\0-\x7f]|\w)|(?<=…)[”’»]|(?<=„[^“]{1,99})“/gu,
  /(?<=\p{Ll})[’–—](?=\p{L})|(?<=\d)[ºª°½–\u00a0]|(?<=\b[Nn])[º°]|(?<=\b[ck]?m)[²³](?!\p{L})|\u00a0(?=[?!:;»])/gu,
  /(?<![^\0-\x7f]|[A-Za-z])(?:[×÷±¼½¾](?![^\0-\x7f]|[A-Za-z])|µ(?=[a-z]\b))/g,
]

/** Capitals of other scripts turn into pieces of boxes, so those count only in a text that has a real line. */
const DRAWN_LINE = /([─-▟])\1\1|[╔╚╠┌└├][═─]+[╗╝╣╦╩┐┘┤┬┴]|░▒▓|▓▒░/
const BOX_PIECES = /[─-▟]+/g

const WORD = /[\p{L}\p{M}]+/gu

/** A capital that is not ASCII after a small letter, or small letters after several capitals, as in "BÜro". */
const ODD_CASE =
  /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z]{2})\p{Lu}{2}(?!ß)\p{Ll}|[A-Z]{2}(?![a-zß])\p{Ll}|(?![a-z])\p{Ll}[A-Z](?![a-z])/u

const TOO_MANY_ACCENTS = /(?:(?![a-z])\p{Script=Latin}){4}|^(?:(?![a-z])\p{Script=Latin}){2,}$/u

/** Almost any sign is a letter in some other script. */
const LONE_LETTER = /^\P{Script=Latin}$/u

/** What a word counts for if its letters are right and its spelling is odd, and what a rare character counts for. */
const POSSIBLE = 0.5

const beyondAscii = (text: string): string => text.replace(/[\0-\x7f]+/g, '')

function scoreOfLetters(text: string, { alphabets = [], misspelling }: Writing): number {
  const spellings = alphabets.map((letters) => new RegExp(`^[a-z${letters}]+$`, 'u'))
  const signs = new Set<number>()
  for (const pattern of DRAWN_LINE.test(text) ? [...LIKELY_SIGNS, BOX_PIECES] : LIKELY_SIGNS)
    for (const { 0: run, index } of text.matchAll(pattern))
      for (let at = 0; at < run.length; at++) signs.add(index + at)
  let score = signs.size
  for (const [word] of text.matchAll(WORD)) {
    const [count, small] = [beyondAscii(word).length, word.toLowerCase()]
    if (count === 0 || ODD_CASE.test(word) || !spellings.some((spelling) => spelling.test(small))) continue
    if (TOO_MANY_ACCENTS.test(small)) continue
    const isOdd = LONE_LETTER.test(word) || misspelling?.test(small)
    score += count * (isOdd ? POSSIBLE : 1)
  }
  return score
}

function scoreOfWideCharacters(text: string, page: string, commonLeadBytes: RegExp): number {
  if (text.includes('\ufffd')) return 0
  let score = 0
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/g)) {
    const [lead = 0, trail] = loadIconv().encode(character, page)
    // An accented letter and the one after it pass for one wide character in the middle of a word.
    const isInLatinWord = /[a-z]/.test(`${text[index - 1] ?? ''}${text[index + 1] ?? ''}`)
    const isCommon = trail !== undefined && commonLeadBytes.test(String.fromCharCode(lead))
    score += (isCommon ? 1 : POSSIBLE) * (isInLatinWord ? POSSIBLE : 1)
  }
  return score
}

/** From 0 to 1: how many of the text's characters beyond ASCII stand where a writer would put them. */
export function plausibilityOf(text: string, page: string, writing: Writing): number {
  const { commonLeadBytes } = writing
  const score = commonLeadBytes
    ? scoreOfWideCharacters(text, page, commonLeadBytes)
    : scoreOfLetters(text, writing)
  return score / Math.max(1, beyondAscii(text).length)
}
