import { expect, test } from 'vitest'
import { timeFormatsFor } from '../../../../shared/common/config/time-formats'

const EVENING = new Date(2026, 11, 21, 18, 56).getTime()

test.each([
  ['en-US', 'System', 'System', '6:56 PM', '12/21/2026', 'Monday, December 21'],
  ['de-DE', 'System', 'System', '18:56', '21.12.2026', 'Montag, 21. Dezember'],
  ['en-GB', 'System', 'System', '18:56', '21/12/2026', 'Monday 21 December'],
  ['ja-JP', 'System', 'System', '18:56', '2026/12/21', '12月21日月曜日'],
  ['en-US-u-hc-h23', 'System', 'System', '18:56', '12/21/2026', 'Monday, December 21'],
  ['en-US', '24', 'DMY', '18:56', '21/12/2026', 'Monday, 21/12/2026'],
  ['en-GB', 'System', 'MDY', '18:56', '12/21/2026', 'Monday, 12/21/2026'],
  ['en-US-u-hc-h23', '12', 'YMD', '6:56 PM', '2026-12-21', 'Monday, 2026-12-21'],
])('%s with Clock=%s and Dates=%s', (locale, clock, order, ...expected) => {
  const { time, date, day } = timeFormatsFor(locale, clock, order)
  expect(
    [time(EVENING), date(EVENING), day(EVENING, EVENING)].map((text) => text.replace(/\s/g, ' ')),
  ).toEqual(expected)
})

test('a day of another year has its year', () => {
  expect(timeFormatsFor('en-US', 'System', 'System').day(EVENING, EVENING + 2e9)).toBe(
    'Monday, December 21, 2026',
  )
})

test.each(['DMY', 'MDY', 'YMD'])('a date field has the order that Dates=%s asks for', (order) => {
  const { date, dateFieldLocale } = timeFormatsFor('ja-JP', 'System', order)
  expect(new Date(EVENING).toLocaleDateString(dateFieldLocale)).toBe(date(EVENING))
})
