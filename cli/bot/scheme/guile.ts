// The part of Guile that scripts for the bot use. What is better said in Scheme is in guile.scm.
import { randomInt } from 'node:crypto'
import Biwa from 'biwascheme'
import { messageOf } from '../../../shared/common/errors'
import { apply, builtIn, confine, defineAll, evaluate, type Native } from './engine'
import PRELUDE from './guile.scm?raw'
import { readForms } from './reader'
import { REGEXP_PROCEDURES, REGEXP_VALUES } from './regexps'
import { defineSyntax } from './syntax-rules'
import { asNumber, asString, itemsOf, list } from './values'

/** What `throw` and `error` throw, and `catch` takes apart. */
class Thrown extends Error {
  constructor(
    message: string,
    readonly key: unknown,
    readonly args: unknown[],
  ) {
    super(message)
  }
}

function catching(key: unknown, thunk: unknown, handler: unknown): unknown {
  try {
    return apply(thunk)
  } catch (error) {
    const thrown =
      error instanceof Thrown
        ? error
        : { key: Biwa.Sym('misc-error'), args: [false, '~a', list([messageOf(error)]), false] }
    if (key !== true && key !== thrown.key) throw error
    return apply(handler, thrown.key, ...thrown.args)
  }
}

/** The text that is put in is never looked at for directives. */
function formatted(template: unknown, args: unknown[]): string {
  return asString(template).replace(/~(.)/gs, (directive, letter: string) => {
    if (letter === '%' || letter === '~') return letter === '%' ? '\n' : '~'
    if (!/[asd]/i.test(letter) || args.length === 0)
      throw new Error(`wanted ~a, ~s, ~d, ~% or ~~, and an argument for each, at ${directive}`)
    return /s/i.test(letter) ? Biwa.to_write(args.shift()) : Biwa.to_display(args.shift())
  })
}

function format(destination: unknown, ...args: unknown[]): unknown {
  if (typeof destination === 'string') return formatted(destination, args)
  const text = formatted(args[0], args.slice(1))
  return destination === false
    ? text
    : apply(Biwa.CoreEnv.display, text, destination === true ? Biwa.Port.current_output : destination)
}

const characterOf = (value: unknown): string => (value instanceof Biwa.Char ? value.value : asString(value))

const testing = (pattern: RegExp) => (character: unknown) => pattern.test(characterOf(character))

const placeOrFalse = (at: number): number | false => at >= 0 && at

function strftime(template: unknown, time: unknown): string {
  const date = time instanceof Date ? time : new Date(asNumber(time) * 1000)
  const two = (value: number) => String(value).padStart(2, '0')
  const named = (options: Intl.DateTimeFormatOptions) => date.toLocaleString('en', options)
  const fields: Partial<Record<string, () => string>> = {
    Y: () => String(date.getFullYear()),
    y: () => two(date.getFullYear() % 100),
    m: () => two(date.getMonth() + 1),
    d: () => two(date.getDate()),
    H: () => two(date.getHours()),
    M: () => two(date.getMinutes()),
    S: () => two(date.getSeconds()),
    a: () => named({ weekday: 'short' }),
    A: () => named({ weekday: 'long' }),
    b: () => named({ month: 'short' }),
    B: () => named({ month: 'long' }),
    '%': () => '%',
  }
  const spelledOut = asString(template)
    .replaceAll('%c', '%a %b %d %T %Y')
    .replaceAll('%F', '%Y-%m-%d')
    .replaceAll('%T', '%H:%M:%S')
  return spelledOut.replace(/%(.)/g, (directive, letter: string) => fields[letter]?.() ?? directive)
}

export const random = (limit: unknown): number =>
  Number.isInteger(limit) ? randomInt(asNumber(limit)) : Math.random() * asNumber(limit)

const STRINGS: Record<string, Native> = {
  'string-split': (text, separator) => list(asString(text).split(characterOf(separator))),
  'string-tokenize': (text) => list(asString(text).split(/\s+/).filter(Boolean)),
  'string-join': (texts, separator = ' ') => itemsOf(texts).map(asString).join(asString(separator)),
  'string-index': (text, character, start = 0) =>
    placeOrFalse(asString(text).indexOf(characterOf(character), asNumber(start))),
  'string-rindex': (text, character) => placeOrFalse(asString(text).lastIndexOf(characterOf(character))),
  'string-contains': (text, part) => placeOrFalse(asString(text).indexOf(asString(part))),
  'string-prefix?': (prefix, text) => asString(text).startsWith(asString(prefix)),
  'string-suffix?': (suffix, text) => asString(text).endsWith(asString(suffix)),
  'string-trim': (text) => asString(text).trimStart(),
  'string-trim-right': (text) => asString(text).trimEnd(),
  'string-trim-both': (text) => asString(text).trim(),
  'string-pad': (text, width, character = ' ') =>
    asString(text).padStart(asNumber(width), characterOf(character)).slice(-asNumber(width)),
  'string-reverse': (text) => Array.from(asString(text)).reverse().join(''),
  'char-alphabetic?': testing(/\p{L}/u),
  'char-numeric?': testing(/\d/),
  'char-whitespace?': testing(/\s/),
  'char-upcase': (character) => Biwa.Char.get(characterOf(character).toUpperCase()),
  'char-downcase': (character) => Biwa.Char.get(characterOf(character).toLowerCase()),
  format,
  'simple-format': format,
}

/** By what `equal?` compares, as it is written. */
class HashTable extends Map<string, [key: unknown, value: unknown]> {
  to_write(): string {
    return '#<hash-table>'
  }
}

function tableOf(value: unknown): HashTable {
  if (value instanceof HashTable) return value
  throw new Error('wanted a hash table')
}

const keyOf = (key: unknown): string => (typeof key === 'string' ? `"${key}` : Biwa.to_write(key))

const HASH_TABLES: Record<string, Native> = {
  'make-hash-table': () => new HashTable(),
  'hash-table?': (value) => value instanceof HashTable,
  'hash-ref': (table, key, otherwise = false) => tableOf(table).get(keyOf(key))?.[1] ?? otherwise,
  'hash-set!': (table, key, value) => tableOf(table).set(keyOf(key), [key, value]).get(keyOf(key))?.[1],
  'hash-remove!': (table, key) => tableOf(table).delete(keyOf(key)),
  'hash-clear!': (table) => tableOf(table).clear(),
  'hash-map->list': (procedure, table) =>
    list([...tableOf(table).values()].map((entry) => apply(procedure, ...entry))),
}

/** Call once, before any script. */
export function setUpGuile(): void {
  confine()
  const substring = builtIn('substring')
  defineAll({
    ...STRINGS,
    ...HASH_TABLES,
    ...REGEXP_PROCEDURES,
    substring: (text, start, end = asString(text).length) => substring(text, start, end),
    random,
    strftime,
    'current-time': () => Math.floor(Date.now() / 1000),
    localtime: (time) => new Date(asNumber(time) * 1000),
    'defined?': (name) =>
      [Biwa.TopEnv, Biwa.CoreEnv].some((names) => Object.hasOwn(names, Biwa.to_display(name))),
    catch: catching,
    throw(key, ...args) {
      throw new Thrown(
        `nothing caught ${[key, ...args].map((each) => Biwa.to_write(each)).join(' ')}`,
        key,
        args,
      )
    },
    error(message, ...irritants) {
      const text = [Biwa.to_display(message), ...irritants.map((each) => Biwa.to_write(each))].join(' ')
      throw new Thrown(text, Biwa.Sym('misc-error'), [false, '~a', list([text]), false])
    },
  })
  Object.assign(Biwa.CoreEnv, REGEXP_VALUES, {
    'define-syntax': new Biwa.Syntax('define-syntax', defineSyntax),
    '*unspecified*': Biwa.undef,
  })
  for (const { form } of readForms(PRELUDE, 'guile.scm')) evaluate(form)
}
