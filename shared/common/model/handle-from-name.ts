import { characterCount } from '../text/text'
import { tidyHandle } from './handles'
import { MAX_HANDLE_CHARACTERS } from './limits'

const TITLE = /^(dr|prof|mr|mrs|ms|mx|miss|rev|sir|ing)\.?$/i
const SUFFIX = /^(jr|sr|ii|iii|iv|ph\.?d|md|esq|mba|cpa)\.?$/i

const fits = (handle: string): boolean => characterCount(handle) <= MAX_HANDLE_CHARACTERS

/** Whole letters, so that an accent or an emoji is never cut in two. */
const lettersOf = (word: string): string[] =>
  Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment)

/** The words of a name, without titles and remarks. "Smith, Ann" gives Ann and Smith. */
export function wordsOfName(name: string): string[] {
  const [first = [], ...others] = name
    .replace(/\(.*?\)/g, ' ')
    .split(',')
    .map((part) => part.split(' ').filter((word) => word !== '' && !TITLE.test(word) && !SUFFIX.test(word)))
  return [...others.flat(), ...first]
}

function cutToFit(word: string): string {
  const letters = lettersOf(word)
  while (!fits(letters.join(''))) letters.pop()
  return letters.join('').replace(/[\s-]+$/, '')
}

/**
 * Makes a handle of a full name: all of it if that fits, else the first and the last name, else the first name and an
 * initial. It is empty if the name gives nothing to go by.
 */
export function handleFromName(fullName: string): string {
  const name = tidyHandle(fullName)
  if (fits(name) && !name.includes(',')) return name
  const words = wordsOfName(name)
  const [first = name] = words
  const last = words.slice(1).at(-1) ?? ''
  const choices = [words.join(' ') || name, `${first} ${last}`, `${first} ${lettersOf(last)[0] ?? ''}`]
  return choices.map((choice) => choice.trim()).find(fits) ?? cutToFit(first)
}
