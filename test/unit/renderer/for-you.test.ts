import { beforeEach, describe, expect, test, vi } from 'vitest'
import { followAmendments } from '../../../renderer/features/alerts/edits'
import { describeReach } from '../../../renderer/features/mentions/describe-reach'
import { forYouList } from '../../../renderer/state/for-you'
import { addAmendments, addLines, changeLog, logOf } from '../../../renderer/state/logs'
import { setUnfinished } from '../../../renderer/state/read-marks'
import { findAnsweredLines, reasonOf } from '../../../renderer/state/reasons'
import { useSavedState } from '../../../renderer/state/saved-state'
import { useStation } from '../../../renderer/state/station'
import {
  countMissedLines,
  countNewLines,
  dropLostUnread,
  markRead,
  markReadIf,
} from '../../../renderer/state/unread'
import { DAY_MS } from '../../../shared/common/text/dates'
import { amendment, BANDIT, DUCK, line, SNOWMAN, startSession, WITH_DUCK } from './samples'

let onShare, saved

beforeEach(() => {
  ;[onShare, saved] = [[], []]
  const request = async (name, argument) => {
    if (name === 'markRead') return { value: saved.push(argument) > 0 }
    return { value: name === 'line' ? onShare.find(({ id }) => id === argument.ref.id) : undefined }
  }
  vi.stubGlobal('window', { cb: { request } })
  startSession({}, { Name: 'Bo Darville', Watch: 'lunch' })
  useSavedState.setState({ forYou: undefined, colleagues: [] })
})

function arrive(...lines) {
  addLines(lines)
  countNewLines(lines)
}

function amend(...amendments) {
  addAmendments(amendments)
  return followAmendments(amendments)
}

const listed = () => Object.values(forYouList()).map((entries) => entries.map(({ id }) => id))

test.for([
  [{ text: 'hi @Bo' }, 'mention'],
  [{ text: 'Lunch?' }, 'watch'],
  [{ text: 'Lunch?', reply: { id: '#1' } }, 'reply'],
  [{ reply: { id: '#2' } }, undefined],
  [{ aside: { scope: 'person' } }, 'aside'],
  [{ aside: { scope: 'leader' } }, undefined],
  [{ channel: WITH_DUCK, to: BANDIT }, 'private'],
  [{ channel: WITH_DUCK, to: BANDIT, kind: 'action', text: 'is paging you.' }, 'page'],
  [{ ...BANDIT, text: 'Bandit has lunch' }, undefined],
])('the reason for %j is %s', ([fields, reason]) => {
  addLines([line(1, BANDIT), line(2)])
  expect(reasonOf(line(9, fields))).toBe(reason)
})

test('a reply to a line of mine that is in no log is found', async () => {
  onShare = [line(20, BANDIT), line(21, SNOWMAN)]
  const replies = onShare.map(({ id, time }, at) => line(30 + at, { reply: { id, time } }))
  await findAnsweredLines(replies)
  expect(replies.map(reasonOf)).toEqual(['reply', undefined])
})

test('the list has unread lines first, keeps read ones, and loses one that its sender deletes', async () => {
  const lines = [1, 2, 3].map((seq) => line(seq, { channel: seq, text: 'Bandit?' }))
  arrive(...lines, line(4), line(5, { channel: WITH_DUCK, text: 'Bandit?' }))
  markRead(3)
  expect(listed()).toEqual([['#2', '#1'], ['#3']])
  await amend(amendment('delete', lines[0]), amendment('delete', lines[2], SNOWMAN))
  expect(listed()).toEqual([['#2'], ['#3']])
  await amend(amendment('delete', lines[2]))
  expect(listed()).toEqual([['#2'], []])
})

test("an edit that adds a mention calls once, and nobody else's edit does", async () => {
  const said = line(40)
  const edit = (count, text, by = {}) =>
    amend(amendment('edit', said, { id: `edit ${count}`, time: said.time + count, text, ...by }))
  arrive(said)
  markRead(1)
  expect(await edit(1, 'Bo: forged', SNOWMAN)).toEqual([])
  expect(await edit(2, 'Bo: look')).toMatchObject([{ id: '#40', text: 'Bo: look' }])
  expect(listed()).toEqual([['#40'], []])
  markRead(1)
  expect(await edit(3, 'Bo: look here')).toEqual([])
  expect(await edit(4, 'never mind')).toEqual([])
  expect(listed()).toEqual([[], []])
  expect(await edit(5, 'Bo: again')).toEqual([])
})

test('no read mark moves until all the missed lines of its channel are known', () => {
  countMissedLines({ lines: [line(1), line(2)], amendments: [], unfinished: [1] })
  setUnfinished([1])
  markReadIf(1, ({ id }) => id === '#2')
  expect(saved).toEqual([])
  setUnfinished([])
  expect(saved).toMatchObject([{ channel: 1, unread: [{ id: '#1' }] }])
})

test('an unread line that history no longer has is dropped, unless it may be in a gap or further back', () => {
  countMissedLines({ lines: [line(1), line(5), line(6)], amendments: [], unfinished: [] })
  const unreadWith = (fields) => {
    changeLog(1, (log) => ({ ...log, isLoaded: true, lines: [line(6)], older: line(4), gaps: [], ...fields }))
    dropLostUnread(1)
    return logOf(1).unread.map(({ id }) => id)
  }
  expect(unreadWith({ gaps: [{}] })).toEqual(['#1', '#5', '#6'])
  expect(unreadWith({})).toEqual(['#1', '#6'])
})

describe('the sender is told', () => {
  const contact = (digit, name, daysAgo = 0) => ({
    sender: digit.repeat(32),
    handle: `user${digit}`,
    name,
    lastSeen: Date.now() - daysAgo * DAY_MS,
  })

  test.for([
    ['@Ann Lee and Rubber Duck', 'Mentions Ann Lee (off the air) and Rubber Duck (do not disturb).'],
    ['@Ann', '@Ann reaches nobody. Did you mean Ann Richardson or Ann Lee?'],
    ['@Zed', '@Zed reaches nobody.'],
    ['@Cle ', '@Cle reaches nobody.'],
    ['@Cle', ''],
    ['Ann will come, says Bo', ''],
    ['@Cledus', 'Mentions Cledus Snow (off the air).'],
  ])('of "%s": %s', ([draft, told]) => {
    useStation.setState({
      connection: { state: 'online' },
      members: [{ ...DUCK, isQuiet: true }],
      contacts: [
        contact('1', 'Ann Richardson'),
        contact('2', 'Ann Lee'),
        contact('3', 'Cledus Snow'),
        contact('4', 'Cledus Former', 100),
      ],
    })
    expect(
      Object.values(describeReach(draft))
        .join('')
        .replace(/[\u2068\u2069]/g, ''),
    ).toBe(told)
  })
})
