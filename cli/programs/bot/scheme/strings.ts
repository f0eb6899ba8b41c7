// Guile's procedures for strings and characters. Those that take a test for a character are in guile.scm.
import Biwa from 'biwascheme'
import type { NativeProcedure } from './engine'
import { asNumber, asString, itemsOf, isSymbol, list } from './values'

const characterOf = (value: unknown): string => (value instanceof Biwa.Char ? value.value : asString(value))

const testing = (pattern: RegExp) => (character: unknown) => pattern.test(characterOf(character))

export const STRING_PROCEDURES: Record<string, NativeProcedure> = {
  'string-split': (text, separator) => list(asString(text).split(characterOf(separator))),
  'string-join'(texts, separator = ' ', grammar) {
    const [before, after] = ['prefix', 'suffix'].map((name) => (isSymbol(grammar, name) ? [''] : []))
    return [...(before ?? []), ...itemsOf(texts).map(asString), ...(after ?? [])].join(asString(separator))
  },
  'string-contains'(text, part, start = 0) {
    const at = asString(text).indexOf(asString(part), asNumber(start))
    return at >= 0 && at
  },
  'string-prefix?': (prefix, text) => asString(text).startsWith(asString(prefix)),
  'string-suffix?': (suffix, text) => asString(text).endsWith(asString(suffix)),
  'string-pad'(text, width, character = ' ') {
    const padded = asString(text).padStart(asNumber(width), characterOf(character))
    return padded.slice(padded.length - asNumber(width))
  },
  'string-pad-right': (text, width, character = ' ') =>
    asString(text).padEnd(asNumber(width), characterOf(character)).slice(0, asNumber(width)),
  'string-reverse': (text) => Array.from(asString(text)).reverse().join(''),
  'string-capitalize': (text) =>
    asString(text)
      .toLowerCase()
      .replace(/(?<!\p{L})\p{L}/gu, (first) => first.toUpperCase()),
  'char-alphabetic?': testing(/\p{L}/u),
  'char-numeric?': testing(/\d/),
  'char-whitespace?': testing(/\s/),
  'char-upper-case?': testing(/\p{Lu}/u),
  'char-lower-case?': testing(/\p{Ll}/u),
  'char-upcase': (character) => Biwa.Char.get(characterOf(character).toUpperCase()),
  'char-downcase': (character) => Biwa.Char.get(characterOf(character).toLowerCase()),
}
