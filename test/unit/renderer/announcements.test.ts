import { beforeEach, describe, expect, test, vi } from 'vitest'
import { followAmendments } from '../../../renderer/features/alerts/edits'
import { alertFor } from '../../../renderer/features/alerts/notifications'
import { confirmLine } from '../../../renderer/features/announcements/confirming'
import { pinLine, unpinLine } from '../../../renderer/features/announcements/pinning'
import { completionsFor } from '../../../renderer/features/composer/completion'
import { describeReach } from '../../../renderer/features/mentions/describe-reach'
import { checkForLinesToConfirm, noteMissedOn } from '../../../renderer/state/find-to-confirm'
import { forYouList } from '../../../renderer/state/for-you'
import { addAmendments, addLines, logOf, rereadLog } from '../../../renderer/state/logs'
import { loadPinned, pinnedIn } from '../../../renderer/state/pinned-lines'
import { reasonOf } from '../../../renderer/state/reasons'
import { useSavedState } from '../../../renderer/state/saved-state'
import { setSetup, useStation } from '../../../renderer/state/station'
import { linesToConfirm, savedToConfirm } from '../../../renderer/state/to-confirm'
import { countNewLines, finishCatchingUp, markRead } from '../../../renderer/state/unread'
import { MAX_PINNED_LINES } from '../../../shared/common/announcements/pinned-lines'
import { amendment, BANDIT, DUCK, line, setupWith, SNOWMAN, startSession, WITH_DUCK } from './samples'

/** What the main process answers, by request, and what it has been asked. */
let answers, asked

beforeEach(() => {
  ;[answers, asked] = [{ markRead: () => true, pinRecords: () => ({ records: [], gaps: [] }) }, []]
  async function request(name, argument) {
    asked.push([name, argument])
    return { value: answers[name]?.(argument) }
  }
  // With no timer, one notification does not hold back the next.
  vi.stubGlobal('window', { cb: { request }, setTimeout: () => undefined })
  startSession()
  finishCatchingUp()
  useSavedState.setState({ forYou: undefined, toConfirm: undefined, conversations: [] })
})

const argumentsOf = (wanted) => asked.flatMap(([name, argument]) => (name === wanted ? [argument] : []))

function arrive(...lines) {
  addLines(lines)
  countNewLines(lines)
}

function amend(...amendments) {
  addAmendments(amendments)
  return followAmendments(amendments)
}

describe('@all', () => {
  test.for([
    [{ text: '@all look', toAll: true }, 'all'],
    [{ text: '@all look', toAll: true, channel: WITH_DUCK }, 'all'],
    [{ text: '@all and @Bandit', toAll: true }, 'mention'],
    [{ text: '@all, by an edit or an old release' }, undefined],
    [{ text: 'edited away', toAll: true }, undefined],
  ])('%j is for the user as %s', ([fields, reason]) => {
    expect(reasonOf(line(1, fields))).toBe(reason)
  })

  test.for([
    [1, {}, 1],
    [2, { AlertNone: '1' }, 0],
    [3, { DoNotDisturb: true }, 0],
  ])('it is listed, and notifies only those who may be disturbed: %j', ([seq, preferences, count]) => {
    startSession({}, preferences)
    const called = line(seq, { text: '@all look', toAll: true })
    arrive(called)
    alertFor([called])
    expect([forYouList().unread.length, argumentsOf('alert').length]).toEqual([1, count])
  })

  test('it means a colleague called "all" only where announcements are off', async () => {
    const people = [
      { handle: 'all', sender: DUCK.sender },
      { handle: 'Sally', sender: SNOWMAN.sender },
    ]
    useStation.setState({ people })
    expect(describeReach('@all hi')).toEqual({ reached: expect.stringContaining('everyone'), missed: '' })
    expect((await completionsFor('@all')).completions[0].detail).toContain('everyone')
    expect(await completionsFor('/pinn')).toBeDefined()
    setSetup(setupWith({ off: ['Announcements'] }))
    expect(describeReach('@all hi').reached).toMatch(/^Mentions .all/)
    expect(await completionsFor('/pinn')).toBeUndefined()
    useStation.setState({ people: [] })
  })
})

describe('a line to confirm', () => {
  const asking = line(1, { asksToConfirm: true })
  const waiting = () => linesToConfirm().map(({ id }) => id)

  test('outlasts being read and a flood, and is listed only once', async () => {
    arrive(asking, ...Array.from({ length: 1100 }, (_, at) => line(at + 2, { text: 'Bandit!' })))
    markRead(1)
    expect(waiting()).toEqual(['#1'])
    arrive(line(2000, { asksToConfirm: true }))
    expect(Object.values(forYouList()).flat()).not.toContainEqual(expect.objectContaining({ id: '#2000' }))
    await confirmLine(asking)
    expect([waiting(), argumentsOf('amend')]).toMatchObject([['#2000'], [{ change: { kind: 'confirm' } }]])
  })

  test.for([
    ['the user confirms it on another PC', amendment('confirm', asking, BANDIT), []],
    ['its sender deletes it', amendment('delete', asking), []],
    ['someone else confirms it', amendment('confirm', asking, SNOWMAN), ['#1']],
    ['someone else deletes it', amendment('delete', asking, SNOWMAN), ['#1']],
  ])('when %s, before or after it arrives', async ([, change, left]) => {
    arrive(asking)
    await amend(change)
    expect(waiting()).toEqual(left)
    startSession()
    useSavedState.setState({ toConfirm: undefined })
    await amend(change)
    arrive(asking)
    expect(waiting()).toEqual(left)
  })

  test.for([
    { disabledUsers: [DUCK] },
    { disabledChannels: [1] },
    { off: ['Announcements'] },
    { directory: '/other' },
  ])('is out of sight with %j', (fields) => {
    arrive(asking)
    setSetup(setupWith(fields))
    expect(waiting()).toEqual([])
    setSetup(setupWith())
    expect(waiting()).toEqual(['#1'])
  })

  test("its sender's reminder makes it unread again, unless the user has confirmed", async () => {
    answers.lookUpLine = () => ({ lines: [asking] })
    expect(await amend(amendment('remind', asking, SNOWMAN))).toEqual([])
    expect(await amend(amendment('remind', asking))).toEqual([asking])
    expect([waiting(), logOf(1).unread]).toMatchObject([['#1'], [{ reason: 'confirm' }]])
    await amend(amendment('confirm', asking, BANDIT))
    expect(await amend(amendment('remind', asking))).toEqual([])
  })

  test('is looked for everywhere once, and then only where something was missed or could not be read', async () => {
    const [confirmed, deleted] = [line(2, { asksToConfirm: true }), line(3, { asksToConfirm: true })]
    arrive(confirmed, deleted)
    const onFirst = { lines: [asking, { ...confirmed, confirmedBy: [BANDIT] }], deleted: ['#3'], gaps: [] }
    answers.askingLines = ({ channel }) =>
      channel === 1 ? onFirst : { lines: [], deleted: [], gaps: channel === 7 ? [{}] : [] }
    async function catchUp(missedOn) {
      asked = []
      noteMissedOn(missedOn)
      checkForLinesToConfirm()
      await expect.poll(() => Object.keys(savedToConfirm().unchecked)).toEqual(['7'])
      return argumentsOf('askingLines').map(({ channel }) => channel)
    }
    expect(await catchUp([])).toHaveLength(19)
    expect(waiting()).toEqual(['#1'])
    expect(await catchUp([WITH_DUCK])).toEqual([7, WITH_DUCK])
  })
})

describe('pinned lines', () => {
  const pinOf = (seq, fields = {}) =>
    amendment('pin', line(seq), { ...SNOWMAN, author: DUCK.sender, ...fields })
  const pinned = () => pinnedIn(1).lines.map(({ line: { id } }) => id)

  test('are read once, follow new records, and are read again with the log', async () => {
    answers.pinRecords = () => ({ records: [pinOf(1), pinOf(2)], gaps: [] })
    await amend(amendment('unpin', line(1), { undoes: [pinOf(1).id] }))
    await loadPinned(1)
    await amend(pinOf(3))
    await loadPinned(1)
    // The second request is the one that brings the new pin into the local copy.
    expect([pinned(), argumentsOf('pinRecords')]).toEqual([
      ['#3', '#2'],
      [1, 1],
    ])
    rereadLog(1)
    expect(pinned()).toEqual([])
  })

  test.for([DUCK, SNOWMAN])(
    'leave out what $handle has said or pinned, once they are disabled',
    async (user) => {
      await amend(pinOf(1), pinOf(2, { ...BANDIT, author: BANDIT.sender }))
      setSetup(setupWith({ disabledUsers: [user] }))
      expect(pinned()).toEqual(['#2'])
    },
  )

  test('have a limit, and an unpin undoes every pin of its line', async () => {
    await amend(...Array.from({ length: MAX_PINNED_LINES }, (_, at) => pinOf(at)), pinOf(1, { id: 'twice' }))
    await expect(pinLine(line(99))).rejects.toThrow(`up to ${MAX_PINNED_LINES} pinned lines`)
    await unpinLine(line(1))
    expect(argumentsOf('amend')).toMatchObject([{ change: { kind: 'unpin', undoes: ['pin #1', 'twice'] } }])
  })
})
