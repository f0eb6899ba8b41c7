import { useTimeFormats } from '../../state/times'

export function Time({ time }: { time: number }) {
  const formats = useTimeFormats()
  return (
    <time
      dateTime={new Date(time).toISOString()}
      // The date is worked out only when it is wanted, because its formatter would add to the start.
      onMouseEnter={({ currentTarget }) =>
        (currentTarget.title = `${formats.date(time)} ${formats.time(time)}`)
      }
    >
      {formats.time(time)}
    </time>
  )
}
