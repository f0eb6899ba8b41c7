// Checks Scheme values, and converts between them and JavaScript's.
import Biwa from 'biwascheme'
import { WrongArgument } from './errors'

export const list = (items: readonly unknown[]): unknown => Biwa.array_to_list(items)

export const isSymbol = (value: unknown, name?: string): value is InstanceType<typeof Biwa.Symbol> =>
  value instanceof Biwa.Symbol && (name === undefined || value.name === name)

const MAX_ITEMS = 1_000_000

/** Gives the items of a list, and its tail, which is nil if the list is a proper one. */
export function unfold(value: unknown): { items: unknown[]; tail: unknown } {
  const items: unknown[] = []
  let tail = value
  for (; tail instanceof Biwa.Pair; tail = tail.cdr)
    if (items.push(tail.car) > MAX_ITEMS) throw new Error('a list is too long, or has no end')
  return { items, tail }
}

/** The reverse of `unfold`. */
export const fold = (items: readonly unknown[], tail: unknown): unknown =>
  items.reduceRight((rest, item) => new Biwa.Pair(item, rest), tail)

function throwWrongType(wanted: string, value: unknown): never {
  throw new WrongArgument(
    `${wanted}, but got ${value === undefined ? 'nothing' : Biwa.to_write(value).slice(0, 60)}`,
  )
}

export function itemsOf(value: unknown): unknown[] {
  const { items, tail } = unfold(value)
  return tail === Biwa.nil ? items : throwWrongType('a list', value)
}

export const asString = (value: unknown): string =>
  typeof value === 'string' ? value : throwWrongType('a string', value)

export const asNumber = (value: unknown): number =>
  typeof value === 'number' && Number.isFinite(value) ? value : throwWrongType('a number', value)

export const asProcedure = (value: unknown): unknown =>
  Biwa.isProcedure(value) ? value : throwWrongType('a procedure', value)

/** For the arguments of the bot's functions, which also accept a number or a boolean in place of a string. */
export const asText = (value: unknown): string =>
  typeof value === 'number' || typeof value === 'boolean' ? String(Number(value)) : asString(value)

/** Converts a value for `bot:store`. Only data is accepted, and reading it back evaluates nothing. */
export function toStoredValue(value: unknown): unknown {
  if (['string', 'number', 'boolean'].includes(typeof value)) return value
  if (isSymbol(value)) return { symbol: value.name }
  const { items, tail } = unfold(value)
  if (tail === Biwa.nil) return items.map(toStoredValue)
  return items.length > 0
    ? { items: items.map(toStoredValue), tail: toStoredValue(tail) }
    : throwWrongType('strings, numbers, symbols or lists of them', value)
}

export function fromStoredValue(value: unknown): unknown {
  if (Array.isArray(value)) return list(value.map(fromStoredValue))
  if (!(value instanceof Object)) return value ?? false
  const { symbol, items = [], tail } = value as { symbol?: string; items?: unknown[]; tail?: unknown }
  return symbol === undefined ? fold(items.map(fromStoredValue), fromStoredValue(tail)) : Biwa.Sym(symbol)
}
