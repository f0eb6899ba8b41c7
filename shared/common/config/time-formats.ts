// Times and dates as the window shows them. Files and terminals use the fixed forms of dates.ts instead.
import { localDate } from '../text/dates'
import type { Preferences } from './settings'

export interface TimeFormats {
  /** "6:56 PM" or "18:56". */
  time: (time: number) => string
  /** "12/21/2026" or "21.12.2026". */
  date: (time: number) => string
  /** "Monday, December 21". The year is added if it is not that of `now`. */
  day: (time: number, now: number) => string
  /** The `lang` that gives a date field the same order of day, month and year. */
  dateFieldLocale: string
}

const LOCALES_BY_ORDER = { DMY: 'en-GB', MDY: 'en-US', YMD: 'en-CA' }

/** A region's own style may pad the hour with a zero, which looks wrong before AM or PM. */
const CLOCK_OPTIONS: Record<Preferences['Clock'], Intl.DateTimeFormatOptions> = {
  System: { timeStyle: 'short' },
  12: { hour: 'numeric', minute: '2-digit', hourCycle: 'h12' },
  24: { timeStyle: 'short', hourCycle: 'h23' },
}

/** A formatter takes milliseconds to make, so each is made when it is first used. */
function formatter(locale: string, options: Intl.DateTimeFormatOptions): (time: number) => string {
  let made: { offset: number; format: Intl.DateTimeFormat } | undefined
  return (time) => {
    // A formatter keeps the time zone that it was made in, and a laptop may travel to another.
    const offset = new Date().getTimezoneOffset()
    if (made?.offset !== offset) made = { offset, format: new Intl.DateTimeFormat(locale, options) }
    return made.format.format(time)
  }
}

function dateInOrder(order: Preferences['Dates'], time: number): string {
  const [year, month, day] = localDate(time).split('-')
  return order === 'YMD'
    ? localDate(time)
    : (order === 'DMY' ? [day, month, year] : [month, day, year]).join('/')
}

/** @param locale The system's regional format, as a BCP 47 tag. */
export function timeFormatsFor(
  locale: string,
  clock: Preferences['Clock'],
  order: Preferences['Dates'],
): TimeFormats {
  const time = formatter(locale, CLOCK_OPTIONS[clock])
  if (order !== 'System') {
    const weekday = formatter(locale, { weekday: 'long' })
    const date = (at: number) => dateInOrder(order, at)
    return {
      time,
      date,
      day: (at) => `${weekday(at)}, ${date(at)}`,
      dateFieldLocale: LOCALES_BY_ORDER[order],
    }
  }
  const inWords = { weekday: 'long', day: 'numeric', month: 'long' } as const
  const [thisYear, otherYear] = [
    formatter(locale, inWords),
    formatter(locale, { ...inWords, year: 'numeric' }),
  ]
  return {
    time,
    date: formatter(locale, { year: 'numeric', month: 'numeric', day: 'numeric' }),
    day: (at, now) => (new Date(at).getFullYear() === new Date(now).getFullYear() ? thisYear : otherYear)(at),
    dateFieldLocale: locale,
  }
}
