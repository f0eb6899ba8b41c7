// Between Scheme's values and ours.
import Biwa from 'biwascheme'

export const list = (items: readonly unknown[]): unknown => Biwa.array_to_list(items)

export const isSymbol = (value: unknown, name?: string): value is InstanceType<typeof Biwa.Symbol> =>
  value instanceof Biwa.Symbol && (name === undefined || value.name === name)

const MAX_ITEMS = 1_000_000

/** The items of a list, and what ends it. */
export function unfold(value: unknown): { items: unknown[]; tail: unknown } {
  const items: unknown[] = []
  let tail = value
  for (; tail instanceof Biwa.Pair; tail = tail.cdr)
    if (items.push(tail.car) > MAX_ITEMS) throw new Error('a list is too long, or has no end')
  return { items, tail }
}

export const fold = (items: readonly unknown[], tail: unknown): unknown =>
  items.reduceRight((rest, item) => new Biwa.Pair(item, rest), tail)

function wrong(wanted: string, value: unknown): never {
  throw new Error(
    `wanted ${wanted}, but got ${value === undefined ? 'nothing' : Biwa.to_write(value).slice(0, 60)}`,
  )
}

export function itemsOf(value: unknown): unknown[] {
  const { items, tail } = unfold(value)
  return tail === Biwa.nil ? items : wrong('a list', value)
}

export const asString = (value: unknown): string =>
  typeof value === 'string' ? value : wrong('a string', value)

export const asNumber = (value: unknown): number =>
  typeof value === 'number' && Number.isFinite(value) ? value : wrong('a number', value)

export const asProcedure = (value: unknown): unknown =>
  Biwa.isProcedure(value) ? value : wrong('a procedure', value)

/** For the arguments of the bot's functions, where a number or a truth value does as well. */
export const asText = (value: unknown): string =>
  typeof value === 'number' || typeof value === 'boolean' ? String(Number(value)) : asString(value)

/** For storing. It is only ever data, on the way back too. */
export function toJson(value: unknown): unknown {
  if (['string', 'number', 'boolean'].includes(typeof value)) return value
  if (isSymbol(value)) return { symbol: value.name }
  const { items, tail } = unfold(value)
  if (tail === Biwa.nil) return items.map(toJson)
  return items.length > 0
    ? { items: items.map(toJson), tail: toJson(tail) }
    : wrong('strings, numbers, symbols or lists of them', value)
}

export function fromJson(value: unknown): unknown {
  if (Array.isArray(value)) return list(value.map(fromJson))
  if (!(value instanceof Object)) return value ?? false
  const { symbol, items = [], tail } = value as { symbol?: string; items?: unknown[]; tail?: unknown }
  return symbol === undefined ? fold(items.map(fromJson), fromJson(tail)) : Biwa.Sym(symbol)
}
