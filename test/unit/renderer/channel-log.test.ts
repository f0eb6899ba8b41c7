import { expect, test } from 'vitest'
import { EMPTY_LOG, trimmed, withLines, withNote, withBatch } from '../../../renderer/state/channel-log'
import { logRowsOf } from '../../../renderer/features/messages/rows'

const NOON = new Date(2026, 2, 4, 12).getTime()
const line = (seq) => ({ id: `#${seq}`, time: NOON + seq, seq, station: 'a', after: [] })
const note = (key, time = NOON) => ({ key, time, tone: 'quiet', text: key })
const keysOf = (log) => logRowsOf(log).map(({ key }) => key)

test('a note stays where it came, whatever our clock said', () => {
  let log = withNote(EMPTY_LOG, note('at start', NOON - 3_600_000))
  log = withBatch(log, { lines: [line(1)], amendments: [], unreadableFrom: [] })
  log = withNote(withLines(log, [line(2)]), note('later', NOON + 3_600_000))
  log = { ...withLines(log, [line(3)]), firstUnread: { id: '#3' }, unsent: [{ id: 'mine' }] }
  expect(keysOf(log)).toEqual(['day 2026-03-04', '#1', 'at start', '#2', 'later', 'unread', '#3', 'mine'])
})

test('a long log is trimmed, and knows where to read back from', () => {
  const full = withLines(
    EMPTY_LOG,
    Array.from({ length: 2000 }, (_, at) => line(at)),
  )
  expect(trimmed(full)).toBe(full)
  const { lines, older } = trimmed(withLines(full, [line(2000)]))
  expect([lines.length, lines[0].seq, older]).toEqual([
    1500,
    501,
    { time: NOON + 501, station: 'a', seq: 501 },
  ])
})
