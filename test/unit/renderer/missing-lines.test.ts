// What the renderer makes of the events and answers of the main process, when they say that something is missing.
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { EventFeed } from '../../../electron/radio/event-feed'
import { tellOfArrivals } from '../../../renderer/features/alerts/arrivals'
import { gapMarksOf } from '../../../renderer/features/gaps/gap-marks'
import { logRowsOf } from '../../../renderer/features/messages/rows'
import {
  addLines,
  addNote,
  addUnsent,
  fillGaps,
  forgetLinesOfOldShare,
  loadMore,
  logOf,
  markGivenUp,
} from '../../../renderer/state/logs'
import { countNewLines } from '../../../renderer/state/unread'
import { dayOf } from '../../../shared/common/format/share-paths'
import { DAY_MS } from '../../../shared/common/text/dates'
import { BANDIT, line, NOON, startSession, WITH_DUCK } from './samples'

const GOOD_RECEPTION = { isOffline: false, isForbidden: false, gaps: [] }

const onDay = (day) => line(day, { time: NOON + day * DAY_MS })
const gapOn = (day) => ({ channel: 1, day: dayOf(onDay(day).time), path: `day ${day}`, cause: 'forbidden' })
const batch = (days, fields = {}) => ({
  value: { lines: days.map(onDay), amendments: [], unreadableFrom: [], gaps: [], ...fields },
})

const shown = (reception = {}) =>
  logRowsOf(logOf(1), gapMarksOf(logOf(1), { ...GOOD_RECEPTION, ...reception })).flatMap(
    ({ type, key, mark }) => (type === 'day' ? [] : (mark?.text ?? key)),
  )

let replies, alerts

beforeEach(() => {
  vi.useFakeTimers()
  ;[replies, alerts] = [[], []]
  const request = async (name, argument) =>
    name === 'alert' ? { value: alerts.push(argument) } : name === 'saveUiState' ? {} : replies.shift()
  vi.stubGlobal('window', { cb: { request }, setTimeout })
  vi.stubGlobal('document', { hasFocus: () => false })
  startSession()
})

afterEach(() => vi.useRealTimers())

test('a failure to scroll back is marked above the lines, until they have been read', async () => {
  replies = [batch([5], { older: onDay(5) }), { problem: 'It went wrong.' }, batch([4])]
  await loadMore(1)
  await loadMore(1)
  expect(shown()).toEqual(['Earlier lines could not be read', '#5'])
  expect(await fillGaps(1)).toBe(true)
  expect(shown()).toEqual(['#4', '#5'])
})

test('a mended gap that holds more lines than a batch leaves no hole', async () => {
  const withGap = batch([1, 5], { gaps: [gapOn(2), gapOn(3), gapOn(4)] })
  replies = [withGap, withGap, batch([4, 5], { older: onDay(4) }), batch([1, 2, 3])]
  await loadMore(1)
  expect(await fillGaps(1)).toBe(false)
  expect(shown()).toEqual(['#1', 'Some lines here could not be read', '#5'])
  expect(await fillGaps(1)).toBe(true)
  expect(shown()).toEqual(['#4', '#5'])
  await loadMore(1)
  expect(shown()).toEqual(['#1', '#2', '#3', '#4', '#5'])
})

test('a gap that both history and the receiver report is marked once, at the end', async () => {
  replies = [batch([5], { gaps: [gapOn(5)] })]
  await loadMore(1)
  expect(shown({ gaps: [gapOn(5)] })).toEqual(['#5', 'Some recent lines cannot be read'])
})

test('when the share is replaced its lines go, and notes and a line that was given up stay', () => {
  addLines([onDay(1)])
  addUnsent([{ id: 'mine', channel: 1 }])
  expect([markGivenUp(['mine']).length, markGivenUp(['mine']).length]).toEqual([1, 0])
  addNote(1, { tone: 'warning', text: 'Replaced' })
  forgetLinesOfOldShare()
  expect(logOf(1)).toMatchObject({ isLoaded: false, unread: [] })
  expect(logRowsOf(logOf(1)).slice(1)).toMatchObject([{ type: 'note' }, { key: 'mine', isGivenUp: true }])
})

test('a reloaded renderer is told the latest gaps, and the lines that were given up and not discarded', () => {
  const feed = new EventFeed()
  feed.connect(() => undefined)
  for (const gaps of [[gapOn(1)], [gapOn(2)]]) feed.push({ type: 'gaps', channel: 1, gaps })
  feed.push({ type: 'queued', lines: [{ id: 'kept' }, { id: 'discarded' }] })
  feed.push({ type: 'givenUp', ids: ['kept', 'discarded'] })
  feed.discardUnsent('discarded')
  vi.runAllTimers()
  expect(feed.connect(() => undefined)).toEqual([
    { type: 'gaps', channel: 1, gaps: [gapOn(2)] },
    { type: 'queued', lines: [{ id: 'kept' }] },
    { type: 'givenUp', ids: ['kept'] },
  ])
})

test('a backlog that comes in batches raises one notification, which names the private line', async () => {
  for (let seq = 0; seq < 6; seq++) {
    const lines = [line(seq, seq === 3 ? { channel: WITH_DUCK, to: BANDIT } : { text: 'Bandit?' })]
    addLines(lines)
    countNewLines(lines)
    tellOfArrivals(lines, true)
    vi.advanceTimersByTime(2000)
  }
  await vi.runAllTimersAsync()
  expect(alerts).toMatchObject([{ body: 'A private message\nand 5 more lines for you' }])
})
