import type { AmendedLine } from './amendments'
import type { Channel } from './channels'
import type { Gap } from './gaps'
import type { Attachment } from './line'
import { foldText, searchedFormsOf } from '../text/search-text'

/** What a line must say, and who must have said it. */
export interface SearchWording {
  text: string
  /** The text is words that may stand in any order, and phrases in quotes. Otherwise all of it is one phrase. */
  asWords?: boolean
  /** Part of the sender's handle. */
  from?: string
}

export interface SearchQuery extends SearchWording {
  channels: readonly Channel[]
  /** Only lines with an attachment can match. */
  withFile?: boolean
  /** The range of times to search, in milliseconds. It includes `since`, and ends just before `until`. */
  since?: number
  until?: number
}

export interface SearchBatch {
  /** The day that the search has come to. */
  day: string
  lines: AmendedLine[]
  /** What could not be searched, scrambled lines included. A search gives each gap only once. */
  gaps: Gap[]
}

export interface Searchable {
  text: string
  handle: string
  file?: Pick<Attachment, 'name'>
}

/** The ways to write one term, in a text whose quotes have been folded. The first that fits counts. */
const TERM = new RegExp(
  [
    // A phrase in quotes. The closing one may not have been typed yet.
    /"([^"]*)"?/,
    // An apostrophe may also start a word, as in '90s, so these quotes count only as a pair.
    /'([^ ].{0,200}?)'(?![^ ,.])/,
    // Chinese and Japanese have no space before a phrase. A lone quote, as in 27", belongs to its word.
    /([^ "]+)(?="[^ "][^"]*")/,
    /([^ ]+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

/** People put commas between the words that they look for, and end a question with its mark. */
const withoutEndPunctuation = (word: string): string => word.replace(/[,;.!?、。]$/, '')

/** The folded words and phrases that a line must all have. */
export function searchTermsOf({ text, asWords }: SearchWording): string[] {
  const folded = foldText(text)
  if (!asWords) return folded === '' ? [] : [folded]
  const terms = [...folded.matchAll(TERM)]
    .map(([, quoted, singleQuoted, beforeQuote, word = '']) =>
      (quoted ?? singleQuoted ?? withoutEndPunctuation(beforeQuote ?? word)).trim(),
    )
    .filter((term) => term !== '')
  // Whoever types nothing but a quote or a question mark is looking for that.
  return terms.length > 0 ? [...new Set(terms)] : searchTermsOf({ text: folded.trim() })
}

/** Gives a function that tells whether a term is in a line's text, or in the name of its attachment. */
export function termTestFor({ text, file }: Omit<Searchable, 'handle'>): (term: string) => boolean {
  const forms = [...searchedFormsOf(text), ...(file ? searchedFormsOf(file.name) : [])]
  return (term) => forms.some((form) => form.includes(term))
}

/** Gives a function that tests a line against a search. */
export function searchMatcherFor(wording: SearchWording): (line: Searchable) => boolean {
  const [terms, handle] = [searchTermsOf(wording), foldText(wording.from ?? '')]
  return (line) =>
    (handle === '' || foldText(line.handle).includes(handle)) &&
    (terms.length === 0 || terms.every(termTestFor(line)))
}
