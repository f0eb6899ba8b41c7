import { useSyncExternalStore } from 'react'
import { timeFormatsFor, type TimeFormats } from '../../shared/common/config/time-formats'
import { daysBetween, localDate } from '../../shared/common/text/dates'
import { preferences, useStation } from './station'

const CHECK_MS = 30_000

let locale = 'en-US'
let cache: { key: string; formats: TimeFormats } | undefined

export function setLocale(tag: string): void {
  locale = tag
}

export function timeFormats(): TimeFormats {
  const { Clock, Dates } = preferences()
  const key = `${locale} ${Clock} ${Dates}`
  if (cache?.key !== key) cache = { key, formats: timeFormatsFor(locale, Clock, Dates) }
  return cache.formats
}

export const useTimeFormats = (): TimeFormats => useStation(timeFormats)

/** Checks the clock regularly, because a timer set for midnight would be late after the PC has slept. */
function subscribeToClock(onTick: () => void): () => void {
  const timer = setInterval(onTick, CHECK_MS)
  return () => clearInterval(timer)
}

/** Gives today's date, and draws the component again at midnight. */
export const useToday = (): string => useSyncExternalStore(subscribeToClock, () => localDate(Date.now()))

/** Gives the time of day if that is today, and else "yesterday" or the date. */
export function describeWhen(time: number): string {
  const daysAgo = daysBetween(time, Date.now())
  return daysAgo === 0 ? timeFormats().time(time) : daysAgo === 1 ? 'yesterday' : timeFormats().date(time)
}

/** "12/21/2026 6:56 PM". */
export const describeMoment = (time: number): string =>
  `${timeFormats().date(time)} ${timeFormats().time(time)}`
