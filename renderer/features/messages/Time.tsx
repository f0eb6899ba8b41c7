import { localDateTime, localTime } from '../../../shared/common/text/dates'

export function Time({ time }: { time: number }) {
  return (
    <time dateTime={new Date(time).toISOString()} title={localDateTime(time)}>
      {localTime(time)}
    </time>
  )
}
