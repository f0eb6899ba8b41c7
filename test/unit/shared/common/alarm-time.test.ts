import { expect, test } from 'vitest'
import { parseAlarmTime } from '../../../../shared/common/commands/client/alarm-time'

test.for([
  ['17:30', '2026-12-21T17:30:00'],
  ['9:00', '2026-12-22T09:00:00'],
  ['+20', '2026-12-21T10:35:30'],
  ['-- 12::', '2026-12-21T12:15:30'],
  ['24-dec-2026 18:00:00', '2026-12-24T18:00:00'],
  ['1 2::', '2026-12-22T12:15:30'],
  ['0 ::5', '2026-12-21T10:15:35'],
  ['31-NOV-2026 1:00:00', /no such time/],
  ['-- 9::', /passed/],
  ['#sales', /Give a time/],
])('an alarm for "%s"', ([text, wanted]) => {
  const read = () => parseAlarmTime(text, Date.parse('2026-12-21T10:15:30'))
  if (wanted instanceof RegExp) expect(read).toThrow(wanted)
  else expect(read()).toBe(Date.parse(wanted))
})
