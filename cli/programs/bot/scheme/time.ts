// Guile's procedures for the time. Guile's broken-down time is a Date here, and is always in local time.
import type { NativeProcedure } from './engine'
import { WrongArgument } from './errors'
import { asNumber, asString } from './values'

const dateOf = (time: unknown): Date => (time instanceof Date ? time : new Date(asNumber(time) * 1000))

const SHORTHANDS: Partial<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  R: '%H:%M',
  T: '%H:%M:%S',
}

function strftime(template: unknown, time: unknown): string {
  const date = dateOf(time)
  const two = (value: number, filler = '0') => String(value).padStart(2, filler)
  const named = (options: Intl.DateTimeFormatOptions) => date.toLocaleString('en', options)
  const fields: Partial<Record<string, () => string>> = {
    Y: () => String(date.getFullYear()),
    y: () => two(date.getFullYear() % 100),
    m: () => two(date.getMonth() + 1),
    d: () => two(date.getDate()),
    e: () => two(date.getDate(), ' '),
    H: () => two(date.getHours()),
    I: () => two(date.getHours() % 12 || 12),
    p: () => (date.getHours() < 12 ? 'AM' : 'PM'),
    M: () => two(date.getMinutes()),
    S: () => two(date.getSeconds()),
    Z: () => named({ timeZoneName: 'short' }).replace(/.* /, ''),
    a: () => named({ weekday: 'short' }),
    A: () => named({ weekday: 'long' }),
    b: () => named({ month: 'short' }),
    B: () => named({ month: 'long' }),
    '%': () => '%',
  }
  return asString(template).replace(/%(.)/g, (directive, letter: string) => {
    const [shorthand, field] = [SHORTHANDS[letter], fields[letter]]
    if (shorthand !== undefined) return strftime(shorthand, date)
    if (!field) throw new WrongArgument(`another directive than ${directive}`)
    return field()
  })
}

export const TIME_PROCEDURES: Record<string, NativeProcedure> = {
  strftime,
  'current-time': () => Math.floor(Date.now() / 1000),
  localtime: dateOf,
  'tm:sec': (time) => dateOf(time).getSeconds(),
  'tm:min': (time) => dateOf(time).getMinutes(),
  'tm:hour': (time) => dateOf(time).getHours(),
  'tm:mday': (time) => dateOf(time).getDate(),
  'tm:mon': (time) => dateOf(time).getMonth(),
  'tm:year': (time) => dateOf(time).getFullYear() - 1900,
  'tm:wday': (time) => dateOf(time).getDay(),
}
