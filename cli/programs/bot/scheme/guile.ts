// The procedures of Guile that bot scripts use and BiwaScheme lacks. Those that are easier in Scheme are in guile.scm.
import { randomInt } from 'node:crypto'
import Biwa from 'biwascheme'
import { messageOf } from '../../../../shared/common/model/errors'
import {
  apply,
  originalProcedure,
  restrictInterpreter,
  defineProcedures,
  evaluate,
  type NativeProcedure,
} from './engine'
import { WrongArgument } from './errors'
import PRELUDE from './guile.scm?raw'
import { readForms } from './reader'
import { REGEXP_PROCEDURES, REGEXP_VALUES } from './regexps'
import { STRING_PROCEDURES } from './strings'
import { defineSyntax } from './syntax-rules'
import { TIME_PROCEDURES } from './time'
import { asNumber, asString, list } from './values'

/** The error that Scheme's `throw` and `error` raise. `catch` passes its key and arguments to the handler. */
class SchemeThrow extends Error {
  constructor(
    message: string,
    readonly key: unknown,
    readonly args: unknown[],
  ) {
    super(message)
  }
}

function schemeCatch(key: unknown, thunk: unknown, handler: unknown): unknown {
  try {
    return apply(thunk)
  } catch (error) {
    const thrown =
      error instanceof SchemeThrow
        ? error
        : { key: Biwa.Sym('misc-error'), args: [false, '~a', list([messageOf(error)]), false] }
    if (key !== true && key !== thrown.key) throw error
    return apply(handler, thrown.key, ...thrown.args)
  }
}

/** Only the template is searched for directives, never the arguments that are put into it. */
function fillTemplate(template: unknown, args: unknown[]): string {
  return asString(template).replace(/~(.)/gs, (directive, letter: string) => {
    if (letter === '%' || letter === '~') return letter === '%' ? '\n' : '~'
    if (!/[asd]/i.test(letter) || args.length === 0)
      throw new WrongArgument(`~a, ~s, ~d, ~% or ~~, and an argument for each, at ${directive}`)
    return /s/i.test(letter) ? Biwa.to_write(args.shift()) : Biwa.to_display(args.shift())
  })
}

function format(destination: unknown, ...args: unknown[]): unknown {
  if (typeof destination === 'string') return fillTemplate(destination, args)
  const text = fillTemplate(args[0], args.slice(1))
  return destination === false
    ? text
    : apply(Biwa.CoreEnv.display, text, destination === true ? Biwa.Port.current_output : destination)
}

export const schemeRandom = (limit: unknown): number =>
  Number.isInteger(limit) ? randomInt(asNumber(limit)) : Math.random() * asNumber(limit)

/** Keys are compared by their written form, so keys that are `equal?` find the same entry. */
class HashTable extends Map<string, [key: unknown, value: unknown]> {
  to_write(): string {
    return '#<hash-table>'
  }
}

function tableOf(value: unknown): HashTable {
  if (value instanceof HashTable) return value
  throw new WrongArgument('a hash table')
}

const keyOf = (key: unknown): string => (typeof key === 'string' ? `"${key}` : Biwa.to_write(key))

const HASH_TABLES: Record<string, NativeProcedure> = {
  'make-hash-table': () => new HashTable(),
  'hash-table?': (value) => value instanceof HashTable,
  'hash-ref': (table, key, otherwise = false) => tableOf(table).get(keyOf(key))?.[1] ?? otherwise,
  'hash-set!': (table, key, value) => tableOf(table).set(keyOf(key), [key, value]).get(keyOf(key))?.[1],
  'hash-remove!': (table, key) => tableOf(table).delete(keyOf(key)),
  'hash-clear!': (table) => tableOf(table).clear(),
  'hash-table->alist': (table) => list([...tableOf(table).values()].map((entry) => new Biwa.Pair(...entry))),
}

/** Call once, before any script. */
export function setUpGuile(): void {
  restrictInterpreter()
  const substring = originalProcedure('substring')
  defineProcedures({
    ...STRING_PROCEDURES,
    ...TIME_PROCEDURES,
    ...HASH_TABLES,
    ...REGEXP_PROCEDURES,
    substring: (text, start, end = asString(text).length) => substring(text, start, end),
    random: schemeRandom,
    format,
    'simple-format': format,
    'exact?': (number) => Number.isInteger(number),
    'inexact?': (number) => !Number.isInteger(number),
    // A half is rounded to the even neighbor, as in Guile.
    round: (number) =>
      Math.round(asNumber(number)) -
      Number(Math.abs(asNumber(number) % 1) === 0.5 && Math.round(asNumber(number)) % 2 !== 0),
    'eval-string': (text) =>
      readForms(asString(text), 'eval-string')
        .map(({ form }) => evaluate(form))
        .at(-1),
    'defined?': (name) =>
      [Biwa.TopEnv, Biwa.CoreEnv].some((names) => Object.hasOwn(names, Biwa.to_display(name))),
    catch: schemeCatch,
    throw(key, ...args) {
      throw new SchemeThrow(
        `nothing caught ${[key, ...args].map((each) => Biwa.to_write(each)).join(' ')}`,
        key,
        args,
      )
    },
    error(message, ...irritants) {
      const text = [Biwa.to_display(message), ...irritants.map((each) => Biwa.to_write(each))].join(' ')
      throw new SchemeThrow(text, Biwa.Sym('misc-error'), [false, '~a', list([text]), false])
    },
  })
  Object.assign(Biwa.CoreEnv, REGEXP_VALUES, {
    'define-syntax': new Biwa.Syntax('define-syntax', defineSyntax),
    '*unspecified*': Biwa.undef,
  })
  for (const { form } of readForms(PRELUDE, 'guile.scm')) evaluate(form)
}
