// A line may be stamped while the file server's clock is wrong. That must not hide or mark any other line.
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { logRowsOf } from '../../../renderer/features/messages/rows'
import {
  asAmended,
  EMPTY_LOG,
  trimmed,
  withAmendments,
  withLines,
  withNote,
  withUnread,
} from '../../../renderer/state/channel-log'
import { addAmendments, addLines, logOf } from '../../../renderer/state/logs'
import { countNewLines } from '../../../renderer/state/unread'
import { compareStamps } from '../../../shared/common/model/order'
import { amendment, BANDIT, DUCK, line, NOON, startSession, unreadOf, WITH_DUCK } from './samples'

const HOUR_MS = 3_600_000
const YEAR_MS = 365 * 24 * HOUR_MS

/** Lines that each follow the one before. The one numbered `wrong` is stamped `by` milliseconds ahead. */
const chain = (count, wrong, by, fields = {}) =>
  Array.from({ length: count }, (_, seq) =>
    line(seq, { after: [`#${seq - 1}`], time: NOON + seq + (seq === wrong ? by : 0), ...fields }),
  )

const ticksOf = (lines, target) =>
  logRowsOf(withAmendments(withLines(EMPTY_LOG, lines), [amendment('read', target, DUCK)]))
    .filter(({ receipt }) => receipt === 'read')
    .map(({ key }) => key)

const unreadIds = () => logOf(WITH_DUCK).unread.map(({ id }) => id)

beforeEach(() => {
  vi.stubGlobal('document', { hasFocus: () => false })
  startSession()
})

describe.each([HOUR_MS, YEAR_MS, -HOUR_MS, -YEAR_MS])('with one line stamped %i ms ahead', (by) => {
  const mine = chain(3, 1, by, { ...BANDIT, channel: WITH_DUCK, to: DUCK })
  const theirs = chain(3, 1, by, { channel: WITH_DUCK, to: BANDIT })

  test('its receipt ticks it and the earlier lines, and no later line from any station', () => {
    const fromOtherPc = { ...mine[2], id: 'other', station: 'b', seq: 1, after: [] }
    expect(ticksOf([...mine, fromOtherPc], mine[1])).toEqual(['#0', '#1'])
  })

  test('its receipt ticks nothing while the line itself is not known', () => {
    expect(ticksOf([mine[0], mine[2]], mine[1])).toEqual([])
  })

  test('reading it on another PC leaves the later lines unread', () => {
    addLines(theirs)
    countNewLines(theirs)
    addAmendments([amendment('read', theirs[1], BANDIT)])
    expect(unreadIds()).toEqual(['#2'])
  })

  test('the unread mark stays above the first unread line', () => {
    const marks = [theirs, theirs.slice(1)].map(
      (lines) => lines.reduce((log, each) => withUnread(log, [unreadOf(each)]), EMPTY_LOG).firstUnread.id,
    )
    expect(marks).toEqual(['#0', '#1'])
  })

  test('each topic replaces the one before', () => {
    let log = EMPTY_LOG
    for (const topic of chain(3, 1, by, { kind: 'topic' })) {
      log = withLines(log, [topic])
      expect(log.topic).toBe(topic)
    }
  })

  test('notes stay where they came, and later lines stand under their own date', () => {
    const log = theirs.reduce(
      (sofar, each) => withNote(withLines(sofar, [each]), { key: `note ${each.seq}`, time: NOON }),
      EMPTY_LOG,
    )
    const rows = logRowsOf(log)
    const keys = rows.flatMap(({ type, key }) => (type === 'day' ? [] : key))
    expect(keys).toEqual(['#0', 'note 0', '#1', 'note 1', '#2', 'note 2'])
    expect(rows.findLast(({ type }) => type === 'day').date).toBe('2026-03-04')
    expect(new Set(rows.map(({ key }) => key)).size).toBe(rows.length)
  })

  test('trimming at that line brings back no deleted line, and puts no line out of reach', () => {
    const lines = chain(2001, 501, by)
    const log = trimmed(withAmendments(withLines(EMPTY_LOG, lines), [amendment('delete', lines[900])]))
    expect(asAmended(log, lines[900])).toBeUndefined()
    expect(compareStamps(lines[500], log.older)).toBeLessThan(0)
  })
})

test('a private line that arrives late stays unread, whatever was read before it came', () => {
  const [late, read] = chain(2, 0, 0, { channel: WITH_DUCK, to: BANDIT })
  addLines([late])
  countNewLines([late])
  addAmendments([amendment('read', read, BANDIT)])
  expect(unreadIds()).toEqual(['#0'])
})

test('a receipt covers lines from other stations that its target follows', () => {
  const fields = { ...BANDIT, channel: WITH_DUCK, to: DUCK }
  const lines = [
    line(1, fields),
    line(2, { station: 'b', after: ['#1'] }),
    line(3, { ...fields, station: 'c', after: ['#2'] }),
  ]
  expect(ticksOf(lines, lines[2])).toEqual(['#1', '#3'])
})
