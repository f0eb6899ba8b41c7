import type { AmendedLine } from './amendments'
import type { Channel } from './channels'
import type { Gap } from './gaps'
import type { Attachment } from './line'
import { foldForSearch } from '../text/text'

export interface SearchQuery {
  text: string
  /** Part of the sender's handle. */
  from?: string
  channels: readonly Channel[]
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

/** Gives a function that tests a line against a search. A line also matches by the name of its attachment. */
export function searchMatcherFor({
  text,
  from = '',
}: Pick<SearchQuery, 'text' | 'from'>): (line: Searchable) => boolean {
  const [words, handle] = [foldForSearch(text), foldForSearch(from)]
  const has = (whole: string, part: string) => part === '' || foldForSearch(whole).includes(part)
  return (line) =>
    (has(line.text, words) || (line.file !== undefined && has(line.file.name, words))) &&
    has(line.handle, handle)
}

/** Finds the first match of `wanted` in `text`, ignoring case and accents. */
export function locateMatch(text: string, wanted: string): { start: number; end: number } | undefined {
  const needle = foldForSearch(wanted)
  // For each code unit of the folded text, the place in `text` of the character that it came from.
  const origins: { start: number; end: number }[] = []
  let [folded, start] = ['', 0]
  for (const [character] of text.matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    const origin = { start, end: (start += character.length) }
    for (folded += foldForSearch(character); origins.length < folded.length;) origins.push(origin)
  }
  const at = needle === '' ? -1 : folded.indexOf(needle)
  const [first, last] = [origins[at], origins[at + needle.length - 1]]
  return first && last && { start: first.start, end: last.end }
}
