const pad = (value: number): string => String(value).padStart(2, '0')

/** "2026-12-21", in this PC's time zone. */
export function localDate(time: number): string {
  const date = new Date(time)
  return `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`
}

/** "09:14", in this PC's time zone. */
export function localTime(time: number): string {
  const date = new Date(time)
  return `${pad(date.getHours())}:${pad(date.getMinutes())}`
}

/** "2026-12-21 09:14:05", in this PC's time zone. */
export const localDateTime = (time: number): string =>
  `${localDate(time)} ${localTime(time)}:${pad(new Date(time).getSeconds())}`

/**
 * Midnight in this PC's time zone, `daysLater` days after a date such as "2026-12-21". Gives NaN if `date` is
 * not a date.
 */
export function startOfDay(date: string, daysLater = 0): number {
  const midnight = new Date(`${date}T00:00`)
  return midnight.setDate(midnight.getDate() + daysLater)
}

export const DAY_MS = 86_400_000

/** How many midnights lie between two times, in this PC's time zone. */
export const daysBetween = (earlier: number, later: number): number =>
  (Date.parse(localDate(later)) - Date.parse(localDate(earlier))) / DAY_MS
