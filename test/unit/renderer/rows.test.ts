import fc from 'fast-check'
import { expect, test } from 'vitest'
import { logRowsOf } from '../../../renderer/features/messages/rows'
import { EMPTY_LOG, withAmendments, withLines, withNote } from '../../../renderer/state/channel-log'
import { amendment, BANDIT, DUCK, line, NOON, WITH_DUCK } from './samples'

const DAY_MS = 86_400_000

test('each day gets one divider, and a line with a wrong time adds none', () => {
  const lines = [line(1), line(2, { time: NOON + DAY_MS }), line(3), line(4, { time: NOON + DAY_MS })]
  expect(logRowsOf({ ...EMPTY_LOG, lines }).map(({ key }) => key)).toEqual([
    'day 2026-03-04',
    '#1',
    'day 2026-03-05',
    '#2',
    '#3',
    '#4',
  ])
})

test('a deleted line has no row, and an edited line has its new text', () => {
  const log = withAmendments(withLines(EMPTY_LOG, [line(1), line(2)]), [
    amendment('delete', line(1)),
    amendment('edit', line(2), { text: 'mended' }),
  ])
  expect(logRowsOf(log).slice(1)).toMatchObject([{ key: '#2', line: { text: 'mended', edited: true } }])
})

test("a private line shows how far its reader's receipts have come", () => {
  const lines = [1, 2, 3].map((seq) => line(seq, { ...BANDIT, channel: WITH_DUCK, to: DUCK }))
  const log = withAmendments(withLines(EMPTY_LOG, lines), [
    amendment('read', lines[0], DUCK),
    amendment('delivered', lines[1], DUCK),
  ])
  expect(
    logRowsOf(log)
      .slice(1)
      .map(({ receipt }) => receipt),
  ).toEqual(['read', 'delivered', undefined])
})

test('lines and notes are shown in the order they came, whatever the times of the notes', () => {
  const noteTime = fc.integer({ min: NOON - DAY_MS, max: NOON + DAY_MS })
  fc.assert(
    fc.property(fc.array(fc.option(noteTime, { freq: 2 })), (arrivals) => {
      const log = arrivals.reduce(
        (sofar, time, at) =>
          time === null ? withLines(sofar, [line(at)]) : withNote(sofar, { key: `#${at}`, time }),
        { ...EMPTY_LOG, isLoaded: true },
      )
      const keys = logRowsOf(log).flatMap(({ type, key }) => (type === 'day' ? [] : key))
      expect(keys).toEqual(arrivals.map((_, at) => `#${at}`))
    }),
  )
})
