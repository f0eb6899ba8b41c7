import fc from 'fast-check'
import { beforeEach, expect, test } from 'vitest'
import { placingsOf } from '../../../renderer/features/messages/runs'
import { initialsOf } from '../../../renderer/features/people/initials'
import { rosterGroups } from '../../../renderer/features/roster/groups'
import { unconfirmedIn } from '../../../renderer/state/conversations'
import { colorOf, displayNameOf, distinctNameOf } from '../../../renderer/state/names'
import { setPeople, useStation } from '../../../renderer/state/station'
import { DAY_MS } from '../../../shared/common/text/dates'
import { BANDIT, DUCK, line, NOON, SNOWMAN, startSession, WITH_DUCK } from './samples'

const keyOf = (number) => number.toString(16).padStart(32, '0')

beforeEach(() => {
  startSession()
  setPeople([])
  useStation.setState({ connection: { state: 'online' } })
})

test.each([
  ['Ann Marie Richardson', 'AR'],
  ['ann', 'A'],
  ['ann.lee', 'AL'],
  ['Ann Lee (Sales)', 'AL'],
  ['Élodie O’Neil', 'ÉO'],
  ['олена коваленко', 'ОК'],
  ['陈 伟', '陈'],
  ['👩‍🔧', '👩‍🔧'],
])('the initials of %s are %s', (name, initials) => {
  expect(initialsOf(name)).toBe(initials)
})

test('a full name is shown, except for an alias on one channel', () => {
  useStation.setState({
    contacts: [
      { ...DUCK, name: 'Tom Okafor' },
      { ...SNOWMAN, name: '' },
    ],
  })
  expect([DUCK, SNOWMAN, { ...DUCK, handle: 'Masked', isAlias: true }].map(displayNameOf)).toEqual([
    'Tom Okafor',
    'Snowman',
    'Masked',
  ])
})

test.each([
  ['the same name', { name: 'tom  OKAFOR' }],
  ['the name as a handle', { handle: 'Tom Okafor' }],
])('another key with %s is told apart, and a chat needs confirming', (_, other) => {
  const duck = { ...DUCK, name: 'Tom Okafor' }
  useStation.setState({ contacts: [duck, SNOWMAN] })
  expect([distinctNameOf(DUCK), unconfirmedIn(WITH_DUCK)]).toEqual(['Tom Okafor', undefined])
  useStation.setState({ contacts: [duck, { ...SNOWMAN, ...other }] })
  expect([distinctNameOf(DUCK), unconfirmedIn(WITH_DUCK)]).toEqual([
    'Tom Okafor bbbbbb',
    expect.objectContaining({ sender: DUCK.sender }),
  ])
})

test('twelve people have twelve colors, whatever their keys', () => {
  const contacts = Array.from({ length: 12 }, (_, at) => ({ handle: `P${at}`, sender: keyOf(at) }))
  useStation.setState({ contacts })
  expect(new Set(contacts.map(({ sender }) => colorOf(sender))).size).toBe(12)
})

test('the roster folds away a replaced key and those not seen lately, and leaves out programs', () => {
  useStation.setState({
    members: [BANDIT, DUCK],
    contacts: [
      { ...SNOWMAN, lastSeen: NOON - DAY_MS },
      { handle: DUCK.handle, sender: keyOf(1), lastSeen: NOON },
      { handle: 'Retired', sender: keyOf(2), lastSeen: NOON - 61 * DAY_MS },
      { handle: 'Bot', sender: keyOf(3), lastSeen: NOON, isProgram: true },
    ],
  })
  const handlesIn = (filter) =>
    Object.values(rosterGroups(filter, NOON)).map((people) => people.map(({ handle }) => handle))
  expect(handlesIn('')).toEqual([['Bandit', 'Rubber Duck'], ['Snowman'], ['Retired', 'Rubber Duck']])
  expect(handlesIn('RETI')).toEqual([[], [], ['Retired']])
})

const rowOf = (each) => ({ type: 'line', key: each.id, line: each })

test('a run ends with another speaker, a pause of five minutes or a divider', () => {
  const rows = [
    ...[line(1), line(2), line(3, SNOWMAN), line(4), line(4 + 5 * 60_000)].map(rowOf),
    { type: 'unread', key: 'unread' },
    rowOf(line(5 + 5 * 60_000)),
  ]
  const starts = placingsOf(rows, () => 0, NOON).flatMap((placing) => placing?.startsRun ?? [])
  expect(starts).toEqual([true, false, true, true, true, true])
})

test('neighbors never share a color, even if everyone has the same one or two', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(4)), (speakers) => {
      const rows = speakers.map((speaker, at) => rowOf(line(at, { sender: String(speaker) })))
      const colors = placingsOf(rows, (sender) => Number(sender) % 2, NOON).map(({ color }) => color)
      for (let at = 1; at < speakers.length; at++)
        expect(colors[at] === colors[at - 1]).toBe(speakers[at] === speakers[at - 1])
    }),
  )
})
