import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { logRowsOf } from '../../../renderer/features/messages/rows'
import {
  EMPTY_LOG,
  trimmed,
  withAmendments,
  withBatch,
  withCopiedBatch,
  withLines,
  withNote,
  withoutSenders,
  withUnread,
} from '../../../renderer/state/channel-log'
import { MAX_UNREAD, mergeUnread } from '../../../shared/common/model/unread'
import { amendment, BANDIT, DUCK, line, NOON, SNOWMAN, unreadOf, WITH_DUCK } from './samples'

describe('the log of a channel', () => {
  const note = (key, time = NOON) => ({ key, time, tone: 'quiet', text: key })
  const keysOf = (log) => logRowsOf(log).map(({ key }) => key)

  test('a note stays where it came, whatever our clock said', () => {
    let log = withNote(EMPTY_LOG, note('at start', NOON - 3_600_000))
    log = withBatch(log, { lines: [line(1)], amendments: [], unreadableFrom: [], gaps: [] })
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

  test('trimming drops the notes and amendments that are older than the lines it keeps', () => {
    let log = withNote(withLines(EMPTY_LOG, [line(0)]), note('old'))
    log = withNote(
      withLines(
        log,
        Array.from({ length: 2001 }, (_, at) => line(at)),
      ),
      note('new'),
    )
    log = trimmed(withAmendments(log, [amendment('edit', line(3)), amendment('edit', line(900))]))
    expect(log.notes.map(({ key }) => key)).toEqual(['new'])
    expect([...log.amendments.keys()]).toEqual(['#900'])
  })

  test('lines end up in order and once each, in whatever batches they arrive', () => {
    fc.assert(
      fc.property(fc.array(fc.array(fc.nat(30))), (batches) => {
        const log = batches.reduce(
          (sofar, batch) =>
            withLines(
              sofar,
              batch.map((seq) => line(seq)),
            ),
          EMPTY_LOG,
        )
        expect(log.lines.map(({ seq }) => seq)).toEqual([...new Set(batches.flat())].sort((a, b) => a - b))
      }),
    )
  })

  test('a line leaves the unsent lines when it arrives from the share', () => {
    const log = withLines({ ...EMPTY_LOG, unsent: [{ id: '#1' }, { id: '#2' }] }, [line(1)])
    expect(log.unsent).toEqual([{ id: '#2' }])
  })

  test('an older batch of history does not bring back an older topic', () => {
    const log = withLines(EMPTY_LOG, [line(5, { kind: 'topic' }), line(6)])
    expect(withLines(log, [line(2, { kind: 'topic' })]).topic.id).toBe('#5')
    expect(withLines(log, [line(9, { kind: 'topic' })]).topic.id).toBe('#9')
  })

  test('a batch marks the log as loaded, and adds to the senders who cannot be read', () => {
    const batch = { lines: [], amendments: [], older: { seq: 4 }, unreadableFrom: ['x', 'y'], gaps: [] }
    expect(withBatch({ ...EMPTY_LOG, unreadableFrom: ['x'] }, batch)).toMatchObject({
      isLoaded: true,
      older: { seq: 4 },
      unreadableFrom: ['x', 'y'],
    })
  })

  test('only the latest 200 notes are kept', () => {
    const { notes } = Array.from({ length: 201 }, (_, at) => note(`${at}`)).reduce(withNote, EMPTY_LOG)
    expect([notes.length, notes[0].key]).toEqual([200, '1'])
  })

  test('the unread mark stands above the earliest unread line', () => {
    const log = withUnread(EMPTY_LOG, [unreadOf(line(5))])
    expect(withUnread(log, [unreadOf(line(6))]).firstUnread.id).toBe('#5')
    expect(withUnread(log, [unreadOf(line(4))]).firstUnread.id).toBe('#4')
  })

  test('a line that its sender deletes is no longer unread, and the mark moves on', () => {
    const log = withUnread(EMPTY_LOG, [line(1), line(2)].map(unreadOf))
    expect(withAmendments(log, [amendment('delete', line(1))])).toMatchObject({
      unread: [{ id: '#2' }],
      firstUnread: { id: '#2' },
    })
    expect(withAmendments(log, [amendment('delete', line(1), SNOWMAN)]).unread).toHaveLength(2)
  })

  test('a receipt covers the latest line that it has named, in whatever order receipts arrive', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(100), { minLength: 1 }), (seqs) => {
        const log = seqs.reduce(
          (sofar, seq) => withAmendments(sofar, [amendment('read', line(seq))]),
          EMPTY_LOG,
        )
        const lines = Array.from({ length: 101 }, (_, seq) => line(seq, { ...BANDIT, to: DUCK }))
        const read = logRowsOf({ ...log, lines }).filter(({ receipt }) => receipt === 'read')
        expect(read.map(({ line }) => line)).toEqual(lines.slice(0, Math.max(...seqs) + 1))
        expect(log.amendments.size).toBe(0)
      }),
    )
  })

  test('nothing is left of a sender who is taken out', () => {
    const lines = [line(1, SNOWMAN), line(2, { kind: 'topic' })]
    let log = withUnread(withLines(EMPTY_LOG, lines), lines.map(unreadOf))
    log = withAmendments(log, [amendment('react', lines[0], { ...DUCK, text: '👍' })])
    log = withNote(withNote(log, { ...note('joined'), about: DUCK.sender }), note('other'))
    log = withoutSenders(log, (sender) => sender === DUCK.sender)
    expect(log).toMatchObject({
      lines: [{ id: '#1' }],
      unread: [{ id: '#1' }],
      notes: [{ key: 'other' }],
      topic: undefined,
    })
    expect(log.amendments.size).toBe(0)
  })
})

describe('rows', () => {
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
})

describe('unread lines', () => {
  const unread = (seqs) => seqs.map((seq) => unreadOf(line(seq)))

  test('merging counts each line once, oldest first', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(30)), fc.array(fc.nat(30)), (known, fresh) => {
        const expected = [...new Set([...known, ...fresh])].sort((a, b) => a - b)
        expect(mergeUnread(unread(known), unread(fresh))).toEqual(unread(expected))
      }),
    )
  })

  test('past the limit the oldest lines are dropped', () => {
    const seqs = Array.from({ length: MAX_UNREAD }, (_, at) => at)
    expect(mergeUnread(unread(seqs), unread([MAX_UNREAD]))).toEqual(unread([...seqs.slice(1), MAX_UNREAD]))
  })
})

describe("lines from this PC's copy", () => {
  const batch = (...seqs) => ({
    lines: seqs.map((seq) => line(seq)),
    amendments: [],
    unreadableFrom: [],
    gaps: [],
  })
  const seqsOf = ({ lines }) => lines.map(({ seq }) => seq)

  test('stay until a batch of the share reaches them', () => {
    const first = withBatch(withCopiedBatch(EMPTY_LOG, batch(1, 2, 4)), { ...batch(3, 5), older: line(3) })
    expect([seqsOf(first), [...first.copied.ids]]).toEqual([
      [1, 2, 3, 5],
      ['#1', '#2'],
    ])
    expect(seqsOf(withBatch(first, batch(2), line(3)))).toEqual([2, 3, 5])
  })

  test('give way to the share, except those that have come from it meanwhile', () => {
    const copied = withCopiedBatch(withLines(EMPTY_LOG, [line(5)]), batch(1, 2, 4, 5))
    expect([seqsOf(copied), copied.isLoaded]).toEqual([[1, 2, 4, 5], false])
    const loaded = withBatch(withLines(copied, [line(4)]), batch(2, 3))
    expect([seqsOf(loaded), loaded.copied]).toEqual([[2, 3, 4, 5], undefined])
  })
})
