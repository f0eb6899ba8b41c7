// Translates POSIX extended regular expressions to JavaScript's, and defines Guile's procedures for them.
import { asNumber, asString } from './values'
import type { NativeProcedure } from './engine'
import { WrongArgument } from './errors'

const CLASSES: Partial<Record<string, string>> = {
  alnum: '\\p{L}\\p{N}',
  alpha: '\\p{L}',
  blank: ' \\t',
  cntrl: '\\p{Cc}',
  digit: '0-9',
  graph: '\\S',
  lower: '\\p{Ll}',
  print: '\\P{Cc}',
  punct: '\\p{P}\\p{S}',
  space: '\\s',
  upper: '\\p{Lu}',
  xdigit: '\\da-fA-F',
}

/** Matches a bracket expression, an escape, a repeat count, or a stray brace or bracket. */
const PIECE = /\[(\^?)(\]?(?:\[:\w+:\]|[^\]])*)\]|\\(.)|\{\d+(?:,\d*)?\}|[{}\]]/gsu

export const quoteRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** In POSIX's brackets a backslash stands for itself, and outside them it may come before any character. */
export function toRegExp(pattern: string, flags = ''): RegExp {
  const source = pattern.replace(PIECE, (piece, negation?: string, set?: string, escaped?: string) => {
    if (set !== undefined)
      return `[${negation ?? ''}${set.replace(/\[:(\w+):\]|[[\]\\]/g, (part, name?: string) => (name === undefined ? `\\${part}` : (CLASSES[name] ?? part)))}]`
    if (escaped === undefined) return piece.length > 1 ? piece : `\\${piece}`
    return /[<>]/.test(escaped) ? '\\b' : /[bBwWsSd1-9]/.test(escaped) ? piece : quoteRegExp(escaped)
  })
  return new RegExp(source, `dsu${flags}`)
}

class Match {
  constructor(readonly found: RegExpExecArray) {}

  to_write(): string {
    return '#<match>'
  }
}

function search(expression: unknown, text: unknown, start: unknown = 0): Match | false {
  const pattern = expression instanceof RegExp ? expression : toRegExp(asString(expression))
  const fromStart = Object.assign(new RegExp(pattern, `${pattern.flags}g`), { lastIndex: asNumber(start) })
  const found = fromStart.exec(asString(text))
  return found ? new Match(found) : false
}

function foundIn(match: unknown): RegExpExecArray {
  if (match instanceof Match) return match.found
  throw new WrongArgument('a match')
}

const ICASE = 2

export const REGEXP_VALUES = { 'regexp/icase': ICASE, 'regexp/extended': 1, 'regexp/newline': 8 }

export const REGEXP_PROCEDURES: Record<string, NativeProcedure> = {
  'make-regexp': (pattern, ...flags) => toRegExp(asString(pattern), flags.includes(ICASE) ? 'i' : ''),
  'regexp-exec': search,
  'string-match': search,
  'regexp-match?': (value) => value instanceof Match,
  'regexp-quote': (text) => quoteRegExp(asString(text)),
  'match:substring': (match, at = 0) => foundIn(match)[asNumber(at)] ?? false,
  'match:start': (match, at = 0) => foundIn(match).indices?.[asNumber(at)]?.[0] ?? false,
  'match:end': (match, at = 0) => foundIn(match).indices?.[asNumber(at)]?.[1] ?? false,
  'match:string': (match) => foundIn(match).input,
  'match:count': (match) => foundIn(match).length,
  'match:prefix': (match) => foundIn(match).input.slice(0, foundIn(match).index),
  'match:suffix': (match) => foundIn(match).input.slice(foundIn(match).index + foundIn(match)[0].length),
}
