import { beforeEach, expect, test } from 'vitest'
import { EMPTY_LOG, withLines, withUnread } from '../../../renderer/state/channel-log'
import {
  channelStatusOf,
  setChannelStatus,
  setKnocking,
  useModeration,
} from '../../../renderer/state/channel-status'
import { canShowConversation, unconfirmedIn } from '../../../renderer/state/conversations'
import {
  addAmendments,
  addUnsent,
  hideLog,
  logOf,
  removeUnsent,
  unhideLog,
  useLogs,
} from '../../../renderer/state/logs'
import { describePresence, everyone, setMembers } from '../../../renderer/state/people'
import { splitName } from '../../../renderer/state/typed-names'
import { useSavedState } from '../../../renderer/state/saved-state'
import { setPeople, setSetup, useStation } from '../../../renderer/state/station'
import { DEFAULT_CHANNEL_STATUS } from '../../../shared/common/rules/channel-status'
import {
  amendment,
  BANDIT,
  DUCK,
  line,
  setupWith,
  SNOWMAN,
  startSession,
  unreadOf,
  WITH_DUCK,
} from './samples'

const LINES = [line(1), line(2, BANDIT), line(3)]

beforeEach(() => {
  startSession()
  useStation.setState({
    connection: { state: 'online' },
    access: { 1: 'read-only' },
    members: [DUCK],
    contacts: [SNOWMAN],
    typists: [DUCK],
    logfile: 'cb.log',
  })
  setPeople([DUCK])
  useSavedState.setState({ confirmed: [] })
  setChannelStatus(1, { ...DEFAULT_CHANNEL_STATUS, alias: 'Smokey' })
  setKnocking(1, DUCK)
  useLogs.setState({
    1: withUnread(withLines({ ...EMPTY_LOG, version: 4 }, LINES), [LINES[0], LINES[2]].map(unreadOf)),
  })
})

test.each([
  ['share', { directory: '/other' }],
  ['identity', { me: { ...BANDIT, sender: 'd'.repeat(32) } }],
])('a change of %s resets what came from the share, and keeps what belongs to this PC', (_, change) => {
  setSetup(setupWith(change))
  const { connection, access, members, contacts, typists, people, logfile } = useStation.getState()
  expect({ connection, access, members, contacts, typists }).toEqual({
    connection: { state: 'connecting' },
    access: {},
    members: [],
    contacts: [],
    typists: [],
  })
  expect(useModeration.getState()).toEqual({ statuses: {}, knocking: {} })
  expect(logOf(1)).toEqual({ ...EMPTY_LOG, version: 5 })
  expect([people, logfile]).toEqual([[DUCK], 'cb.log'])
})

test('a new handle or preference resets nothing', () => {
  setSetup(setupWith({ me: { ...BANDIT, handle: 'Burt' } }, { DoNotDisturb: true }))
  expect(useStation.getState()).toMatchObject({ connection: { state: 'online' }, members: [DUCK] })
  expect([channelStatusOf(1).alias, logOf(1).lines]).toEqual(['Smokey', LINES])
})

test('a queued line is listed once until it is sent, and leaves unseen lines unread', () => {
  addUnsent([line(2), line(8), line(9)])
  addUnsent([line(8)])
  expect(logOf(1)).toMatchObject({ unsent: [{ id: '#8' }, { id: '#9' }], firstUnread: { id: '#1' } })
  removeUnsent(['#8'])
  expect(logOf(1).unsent).toMatchObject([{ id: '#9' }])
})

test('my own read receipt clears unread lines, and the receipt of another person does not', () => {
  addAmendments([amendment('read', line(3), SNOWMAN), amendment('read', line(1), BANDIT)])
  expect(logOf(1).unread).toMatchObject([{ id: '#3' }])
})

test('a hidden log is empty and loads nothing, until it is unhidden', () => {
  hideLog(1)
  expect(logOf(1)).toMatchObject({ lines: [], isLoaded: true, older: undefined })
  unhideLog(1)
  expect(logOf(1)).toMatchObject({ isLoaded: false, version: 6 })
})

test('a conversation is not shown to another identity, nor with a disabled user', () => {
  const shown = [{}, { me: SNOWMAN }, { disabledUsers: [DUCK] }].map((change) => {
    setSetup(setupWith(change))
    return canShowConversation(WITH_DUCK)
  })
  expect(shown).toEqual([true, false, false])
})

test('a key needs confirming if another key had its handle first, until it is accepted', () => {
  expect(unconfirmedIn(WITH_DUCK)).toBeUndefined()
  setPeople([{ ...SNOWMAN, handle: 'rubber duck' }, DUCK])
  expect(unconfirmedIn(WITH_DUCK)).toMatchObject({ sender: DUCK.sender })
  useSavedState.setState({ confirmed: [DUCK.sender] })
  expect(unconfirmedIn(WITH_DUCK)).toBeUndefined()
})

test('a member who leaves is remembered as last seen', () => {
  expect(everyone().map(describePresence)).toEqual(['on the air', 'off the air'])
  setMembers([{ ...SNOWMAN, away: 'lunch' }])
  expect(everyone().map(describePresence)).toEqual([expect.stringMatching(/^last seen /), 'away: lunch'])
})

test('a handle with spaces is taken off a text, and needs quotes only if it is ambiguous', () => {
  expect(splitName('rubber duck come in')).toEqual(['rubber duck', 'come in'])
  expect(splitName('stranger come in')).toEqual(['stranger', 'come in'])
  setPeople([DUCK, { handle: 'Rubber', sender: 'e'.repeat(32) }])
  expect(() => splitName('rubber duck come in')).toThrow('Put the name in quotes')
  expect(splitName('"Rubber" duck come in')).toEqual(['Rubber', 'duck come in'])
})
