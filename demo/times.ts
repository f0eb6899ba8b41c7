// The demo's times follow this PC's own calendar, so that the app shows them as today and yesterday.

const MINUTE_MS = 60_000

/** Today's lines go back no further than this. */
const TODAY_MS = 180 * MINUTE_MS

/** @param clock A time of day, such as "9:05". */
export function daysBefore(now: number, days: number, clock: string): number {
  const [hours = 0, minutes = 0] = clock.split(':').map(Number)
  const date = new Date(now)
  date.setDate(date.getDate() - days)
  return date.setHours(hours, minutes, 0, 0)
}

/** Soon after midnight the minutes are made shorter, so that the time still falls on today. */
export function minutesBefore(now: number, minutes: number): number {
  const scale = Math.min(1, (now - daysBefore(now, 0, '0:00')) / TODAY_MS)
  return Math.round(now - minutes * MINUTE_MS * scale)
}
