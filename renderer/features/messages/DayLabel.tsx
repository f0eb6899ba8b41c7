import { daysBetween, startOfDay } from '../../../shared/common/text/dates'
import { useTimeFormats, useToday } from '../../state/times'

export function DayLabel({ date }: { date: string }) {
  const [time, today] = [startOfDay(date), startOfDay(useToday())]
  const formats = useTimeFormats()
  return (
    <time dateTime={date}>
      {['Today', 'Yesterday'][daysBetween(time, today)] ?? formats.day(time, today)}
    </time>
  )
}
