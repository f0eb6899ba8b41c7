import { beforeEach, expect, test, vi } from 'vitest'
import { requireConfirmed } from '../../../renderer/features/channels/confirm-destination'
import { receiveGroups } from '../../../renderer/features/groups/receive-groups'
import { displayTitleOf } from '../../../renderer/state/channel-titles'
import { listedConversations } from '../../../renderer/state/conversations'
import { logOf } from '../../../renderer/state/logs'
import { addPinRecords, pinnedIn } from '../../../renderer/state/pinned-lines'
import { knownReadersOf } from '../../../renderer/state/readers'
import { reasonOf } from '../../../renderer/state/reasons'
import { useSavedState } from '../../../renderer/state/saved-state'
import { linesToConfirm, noteLinesToConfirm } from '../../../renderer/state/to-confirm'
import { amendment, BANDIT, DUCK, line, NOON, SNOWMAN, startSession } from './samples'

const [TEAM, OTHER, THIRD] = ['1', '2', '3'].map((digit) => `group.${digit.repeat(32)}`)

const member = (person, fields = {}) => ({ ...person, since: 0, addedBy: DUCK, earlier: [], ...fields })

/** In the group until 100 ms after noon, and again from 200. */
const RETURNED = { since: NOON + 200, earlier: [[0, NOON + 100]] }

const group = (members, fields = {}) => ({
  channel: TEAM,
  name: 'Team',
  members,
  owner: members[0].sender,
  ...fields,
})

beforeEach(() => {
  vi.stubGlobal('window', { cb: { request: async () => ({ value: [] }) } })
  startSession()
  useSavedState.setState({ toConfirm: undefined, conversations: [], groupsMet: [] })
})

test('a new group is listed and says who added the user, unless that person is disabled', () => {
  startSession({ disabledUsers: [SNOWMAN] })
  receiveGroups([
    group([member(DUCK), member(BANDIT)]),
    group([member(SNOWMAN), member(BANDIT, { addedBy: SNOWMAN })], { channel: OTHER, name: 'Spam' }),
  ])
  expect(listedConversations()).toEqual([TEAM])
  expect(logOf(TEAM).notes).toMatchObject([{ text: expect.stringMatching(/Rubber Duck. added you/) }])
})

test('groups of one name are told apart by their owners, or else by their ids', () => {
  const ofDuck = [member(DUCK), member(BANDIT)]
  receiveGroups([
    group(ofDuck),
    group(ofDuck, { channel: OTHER }),
    group([member(SNOWMAN), member(BANDIT)], { channel: THIRD, name: 'team' }),
  ])
  expect([TEAM, OTHER, THIRD].map(displayTitleOf)).toEqual([
    'Team (111111)',
    'Team (222222)',
    'team (Snowman)',
  ])
})

test('every line of a group alerts, and a mention is also for you', () => {
  expect(['hello', 'hello @Bandit'].map((text) => reasonOf(line(1, { channel: TEAM, text })))).toEqual([
    'private',
    'mention',
  ])
})

test('someone who is out of a group has nothing to confirm there, and is stopped before sending', () => {
  receiveGroups([group([member(DUCK), member(BANDIT)])])
  noteLinesToConfirm([line(1, { channel: TEAM, asksToConfirm: true })])
  expect(linesToConfirm()).toHaveLength(1)
  receiveGroups([group([member(DUCK)])])
  expect(linesToConfirm()).toEqual([])
  expect(() => requireConfirmed(TEAM)).toThrow(/not in that group/)
})

test('a member who was added again is a reader of the lines of both their times, and not of those between', () => {
  receiveGroups([group([member(BANDIT), member(SNOWMAN, RETURNED)])])
  expect([50, 150, 250].map((at) => knownReadersOf(TEAM, NOON + at).length)).toEqual([1, 0, 1])
})

test('a pin is shown only if it was made since the user was last added, and they can read its line', () => {
  receiveGroups([group([member(DUCK), member(BANDIT, RETURNED)])])
  const pin = (seq, at) => amendment('pin', line(seq, { channel: TEAM }), { time: NOON + at })
  addPinRecords([pin(10, 20), pin(30, 300), pin(150, 310), pin(250, 320)])
  expect(pinnedIn(TEAM).lines.map(({ line: { id } }) => id)).toEqual(['#250', '#30'])
})
