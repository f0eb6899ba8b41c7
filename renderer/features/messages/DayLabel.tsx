import { useSyncExternalStore } from 'react'
import { localDate } from '../../../shared/common/text/dates'

const CHECK_MS = 30_000

/** Checks the clock regularly, because a timer set for midnight would be late after the PC has slept. */
function subscribeToClock(onTick: () => void): () => void {
  const timer = setInterval(onTick, CHECK_MS)
  return () => clearInterval(timer)
}

const DAY_MS = 86_400_000

export function DayLabel({ date }: { date: string }) {
  const today = useSyncExternalStore(subscribeToClock, () => localDate(Date.now()))
  const daysAgo = (Date.parse(today) - Date.parse(date)) / DAY_MS
  const year = today.slice(0, 4) === date.slice(0, 4) ? undefined : 'numeric'
  const inFull = new Date(date).toLocaleDateString(undefined, {
    weekday: 'long',
    day: 'numeric',
    month: 'long',
    year,
    timeZone: 'UTC',
  })
  return (
    <time dateTime={date} title={inFull}>
      {['Today', 'Yesterday'][daysAgo] ?? inFull}
    </time>
  )
}
