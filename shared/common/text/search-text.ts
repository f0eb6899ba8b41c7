// How a search of messages compares text. After a change here, raise `SUMMARY_VERSION` in day-summary.ts.
import { foldForSearch } from './text'
import type { TextRange } from './text-range'

/** Each character, with those that count as the same. */
const KIN: [string, RegExp][] = [
  // Soft hyphens, direction marks, joiners, and the selectors that follow some emoji cannot be seen.
  ['', /[\ufe0e-\ufe0f\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/],
  ["'", /[`‘’‚‛‹›′‵ʹʻʼʽ׳]/],
  ['"', /[“”„‟«»「」『』〝〞〟ʺ״]/],
  ['-', /[\u058a\u05be\u2010-\u2015\u2043\u2212\u2e3a\u2e3b\u301c\u30a0]/],
  // Folding has already made a plain space of the wide, narrow and no-break ones.
  [' ', /[\t-\r\x85\u1680\u2028\u2029]/],
]

/** One class for all of them, since the first search of a profile folds all of history. */
const HAS_KIN = new RegExp(`[${KIN.map(([, { source }]) => source.slice(1, -1)).join('')}]`, 'g')

const REPEATED_SPACES = /(?<= ) +/g

/** What counts as part of a word, as the inside of a character class. */
export const WORD_CHARACTERS = String.raw`\p{L}\p{N}\p{M}`

export const BOLD_MARK = '**'

/** The marks of bold and italic. An underscore inside a word, as in a file's name, is not one. */
const EMPHASIS = new RegExp(
  String.raw`\*\*|(?<![${WORD_CHARACTERS}_])_+|(?<!_)_+(?![${WORD_CHARACTERS}_])`,
  'gu',
)

/** Folds case and accents, and gives one character for all apostrophes, one for quotes, for dashes and for spaces. */
export const foldCharacters = (text: string): string =>
  // Many people type the acute accent for an apostrophe. Folding would make a space of it.
  foldForSearch(text.replaceAll('´', "'")).replace(
    HAS_KIN,
    (character) => KIN.find(([, kin]) => kin.test(character))?.[0] ?? character,
  )

/** The form in which a search compares a text. */
export const foldText = (text: string): string => foldCharacters(text).replace(/ {2,}/g, ' ')

/** A text is searched as it was typed, and also as it is shown, without the marks of bold and italic. */
export function searchedFormsOf(text: string): string[] {
  const folded = foldText(text)
  return folded.includes('_') || folded.includes(BOLD_MARK)
    ? [folded, folded.replace(EMPHASIS, '')]
    : [folded]
}

/** A folded text that knows, for each of its code units, where in the original text that came from. */
interface TracedText {
  folded: string
  origins: TextRange[]
}

function without(pattern: RegExp, { folded, origins }: TracedText): TracedText {
  const isGone = new Uint8Array(folded.length)
  for (const { 0: part, index } of folded.matchAll(pattern)) isGone.fill(1, index, index + part.length)
  return { folded: folded.replace(pattern, ''), origins: origins.filter((_, at) => isGone[at] === 0) }
}

function tracedFormsOf(text: string): TracedText[] {
  const foldings = new Map<string, string>()
  const traced: TracedText = { folded: '', origins: [] }
  for (const { 0: character, index } of text.matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    const folded = foldings.get(character) ?? foldCharacters(character)
    foldings.set(character, folded)
    traced.folded += folded
    while (traced.origins.length < traced.folded.length)
      traced.origins.push({ start: index, end: index + character.length })
  }
  const asTyped = without(REPEATED_SPACES, traced)
  return [asTyped, without(EMPHASIS, asTyped)]
}

/** Gives, for each of the folded terms, the places where it stands in `text`, from first to last. */
export function locateTerms(text: string, terms: readonly string[]): TextRange[][] {
  const forms = tracedFormsOf(text)
  return terms.map((term) => {
    const ends = new Map<number, number>()
    for (const { folded, origins } of forms) {
      for (let at = folded.indexOf(term); at >= 0; at = folded.indexOf(term, at + term.length)) {
        const [first, last] = [origins[at], origins[at + term.length - 1]]
        if (!first || !last) break
        ends.set(first.start, last.end)
      }
    }
    return [...ends].map(([start, end]) => ({ start, end })).sort((a, b) => a.start - b.start)
  })
}
