import { Refusal } from '../../model/errors'

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC']
const MAX_DAYS = 20
const DAY_SECONDS = 86_400

const TIME_FORMS =
  'Give a time such as 17:30, minutes such as +20, "21-DEC-2026 17:30:00", or days and a time from now such as "0 1:30:00".'

const CLOCK = String.raw`(\d{0,2}):(\d{0,2})(?::(\d{0,2}))?`

/** An empty field takes its value from `defaults`. */
const fill = (fields: (string | undefined)[], defaults: number[]): number[] =>
  defaults.map((defaultValue, at) => (fields[at] ? Number(fields[at]) : defaultValue))

function timeFor(text: string, now: number): number {
  const today = new Date(now)
  if (/^\+\d+$/.test(text)) return now + Number(text) * 60_000
  const [isDelta, ...delta] = new RegExp(String.raw`^(\d+)[ -]${CLOCK}$`).exec(text) ?? []
  if (isDelta) {
    const [days = 0, hours = 0, minutes = 0, seconds = 0] = fill(delta, [0, 0, 0, 0])
    return now + 1000 * (days * DAY_SECONDS + hours * 3600 + minutes * 60 + seconds)
  }

  const match = new RegExp(String.raw`^(?:(\d{0,2})-([A-Z]{3}|)-(\d{4}|)[ :]+?)?${CLOCK}$`).exec(
    text.toUpperCase(),
  )
  if (!match) throw new Refusal(TIME_FORMS)
  const [, day, monthName, year, ...clock] = match
  const month = monthName ? MONTHS.indexOf(monthName) : today.getMonth()
  const wanted = [
    ...fill([year], [today.getFullYear()]),
    month,
    ...fill(
      [day, ...clock],
      [
        today.getDate(),
        today.getHours(),
        today.getMinutes(),
        clock[2] === undefined ? 0 : today.getSeconds(),
      ],
    ),
  ] as [number, number, number, number, number, number]
  const date = new Date(...wanted)
  if (date.getMonth() !== month || wanted[3] > 23 || wanted[4] > 59 || wanted[5] > 59)
    throw new Refusal(`There is no such time. ${TIME_FORMS}`)
  return day === undefined && date.getTime() <= now ? date.setDate(date.getDate() + 1) : date.getTime()
}

/**
 * Parses the time of /leave: 17:30, +20 for minutes, or an absolute or delta time of VMS, in which a field may be
 * empty.
 */
export function parseAlarmTime(text: string, now: number): number {
  const time = timeFor(text.trim().replace(/^"(.*)"$/, '$1'), now)
  if (time <= now) throw new Refusal('That time has passed.')
  if (time - now > MAX_DAYS * DAY_SECONDS * 1000)
    throw new Refusal(`That time is too far off. An alarm can be set up to ${MAX_DAYS} days ahead.`)
  return time
}
