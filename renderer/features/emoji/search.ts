import { foldForSearch } from '../../../shared/common/text/text'
import type { Emoji } from './catalog'

/** Nobody should send one of these by a slip, so they are found only by their names. */
const RUDE = new Set(['🖕', '💩', '🍆', '🍑', '💦', '👅', '🤬'])

/** A shorter name, such as "fu", is also the start of innocent words. */
const MIN_RUDE_NAME = 4

const normalized = (text: string): string =>
  foldForSearch(text)
    .replace(/[\s_:]+/g, ' ')
    .trim()

const wordsOf = (text: string): string[] => text.split(/[^\p{L}\p{N}]+/u).filter(Boolean)

interface Terms {
  shortcodes: string[]
  everyday: string[]
  /** The name and the shortcodes. */
  names: string[]
  words: string[]
}

const termsCache = new WeakMap<Emoji, Terms>()

function termsOf(emoji: Emoji): Terms {
  const terms = termsCache.get(emoji) ?? {
    shortcodes: emoji.shortcodes.map(normalized),
    everyday: emoji.everyday.map(normalized),
    names: [emoji.name, ...emoji.shortcodes].map(normalized),
    words: wordsOf(foldForSearch(emoji.keywords)),
  }
  termsCache.set(emoji, terms)
  return terms
}

/**
 * Gives the emoji that match, with the best first. Only the starts of words match. Text between two colons asks for
 * that very shortcode.
 */
export function searchEmoji(catalog: readonly Emoji[], typed: string): Emoji[] {
  const wanted = normalized(typed)
  const wantedWords = wordsOf(wanted)
  const startsRight = (text: string) => text.startsWith(wanted)
  const fromBestToWorst: ((terms: Terms) => boolean)[] = [
    ({ shortcodes }) => shortcodes.includes(wanted),
    ({ everyday }) => everyday.includes(wanted),
    ({ names }) => names.includes(wanted),
    ({ everyday }) => everyday.some(startsRight),
    ({ names }) => names.some(startsRight),
    ({ words }) => words.includes(wanted),
    ({ words }) =>
      wantedWords.length > 0 && wantedWords.every((start) => words.some((word) => word.startsWith(start))),
  ]
  const mayNameRude = wanted.length >= MIN_RUDE_NAME || /^:.+:$/.test(typed)

  function rankOf(each: Emoji): number {
    if (each.emoji === typed.trim()) return 0
    const terms = termsOf(each)
    const rank = fromBestToWorst.findIndex((matches) => matches(terms))
    if (rank < 0 || !RUDE.has(each.emoji) || (mayNameRude && terms.names.includes(wanted))) return rank
    // Even in the last place it would be the first if nothing else matched, so most of its name must be there.
    const isNearlyNamed = terms.names.some((name) => startsRight(name) && wanted.length > 0.6 * name.length)
    return mayNameRude && isNearlyNamed ? fromBestToWorst.length : -1
  }
  if (wanted === '') return []
  return catalog
    .map((emoji) => ({ emoji, rank: rankOf(emoji) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ emoji }) => emoji)
}
