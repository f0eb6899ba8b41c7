import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { groupStateOf, isKeepDue, mayHaveSpoken } from '../../../../shared/common/groups/group-state'
import { whyNotChange } from '../../../../shared/common/groups/membership'
import { findGroup } from '../../../../shared/common/model/group'

const person = (sender) => ({ sender, handle: sender })
const STAFF = ['ann', 'bob', 'cy', 'di', 'ed', 'flo']

/** A group's changes, as its members and others make them. Ann creates it. */
class Changes {
  all = []

  constructor(...others) {
    this.make('ann', 'create', others, { after: [] })
  }

  stateOf = (changes = this.all) => groupStateOf('group.0', changes)

  members = () => this.stateOf().members.map(({ sender }) => sender)

  /** By default the author knows of all that counts so far. Gives the change's id. */
  make(by, act, people = [], { after = this.stateOf().latest, time = this.all.length * 60_000 } = {}) {
    const id = String(this.all.length)
    const name = ['create', 'rename'].includes(act)
      ? { givenBy: id, readers: STAFF, text: `name ${id}` }
      : undefined
    this.all.push({ id, time, by: person(by), act, after, people: people.map(person), name })
    return id
  }
}

const summaryOf = ({ members, name, owner }) => ({
  members: members.map(({ sender }) => sender),
  name,
  owner,
})

describe('who may do what', () => {
  test('any member adds, renames and leaves, and only the owner removes', () => {
    const group = new Changes('bob', 'cy')
    group.make('bob', 'add', ['di'])
    const renaming = group.make('di', 'rename')
    group.make('bob', 'remove', ['cy'])
    expect(summaryOf(group.stateOf())).toEqual({
      members: ['ann', 'bob', 'cy', 'di'],
      name: `name ${renaming}`,
      owner: 'ann',
    })
    group.make('ann', 'remove', ['cy'])
    group.make('di', 'leave')
    expect(group.members()).toEqual(['ann', 'bob'])
  })

  test('the longest-standing member is the owner while the creator is out', () => {
    const group = new Changes('bob', 'cy')
    group.make('bob', 'leave')
    group.make('cy', 'add', ['bob'])
    group.make('ann', 'leave')
    expect(group.stateOf().owner).toBe('cy')
    group.make('cy', 'remove', ['bob'])
    group.make('cy', 'add', ['ann'])
    expect(summaryOf(group.stateOf())).toMatchObject({ members: ['cy', 'ann'], owner: 'ann' })
  })

  test('the 51st member is refused', () => {
    const group = new Changes(...Array.from({ length: 49 }, (_, at) => `p${at}`))
    const change = { act: 'add', by: person('ann'), people: [person('bob')] }
    expect(whyNotChange(group.stateOf(), change)).toMatch(/up to 50 people/)
    group.make('ann', 'add', ['bob'])
    expect(group.members()).toHaveLength(50)
  })

  test('a removal wins over what the removed person did beside it, and over an add that did not know of it', () => {
    const group = new Changes('bob', 'cy')
    group.make('ann', 'remove', ['bob'], { after: ['0'] })
    group.make('bob', 'add', ['di'], { after: ['0'], time: 0 })
    group.make('cy', 'add', ['bob'], { after: ['0'], time: 1e9 })
    expect(group.members()).toEqual(['ann', 'cy'])
  })

  test('a second record cannot create the group anew', () => {
    const group = new Changes('bob')
    group.make('ann', 'create', ['di'], { after: [], time: -1 })
    expect(group.members()).toEqual(['ann', 'bob'])
  })

  test("a former member's lines end where they left, and an outsider has none", () => {
    const group = new Changes('bob')
    group.make('bob', 'leave', [], { time: 1e6 })
    const verdicts = [
      ['bob', 1e6 - 1],
      ['bob', 2e6],
      ['ann', 2e6],
      ['di', 0],
    ].map(([who, time]) => mayHaveSpoken(group.stateOf(), who, time))
    expect(verdicts).toEqual([true, false, true, false])
  })

  test('the owner vouches once for what someone did before they left', () => {
    const group = new Changes('bob', 'cy')
    group.make('cy', 'add', ['di'])
    group.make('cy', 'leave')
    expect(['ann', 'bob'].map((who) => isKeepDue(group.stateOf(), who))).toEqual([true, false])
    group.make('ann', 'keep')
    expect(isKeepDue(group.stateOf(), 'ann')).toBe(false)
    group.make('cy', 'leave', [], { after: ['0'], time: 1 })
    expect(group.members()).toEqual(['ann', 'bob', 'di'])
  })
})

const ACTS = ['add', 'add', 'remove', 'leave', 'rename', 'keep']

/** `knows` picks the earlier changes that the author had seen. */
const steps = (authors, people, maxLength) =>
  fc.array(
    fc.record({
      by: fc.constantFrom(...authors),
      act: fc.constantFrom(...ACTS),
      whom: fc.constantFrom(...people),
      knows: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
      time: fc.nat(1e6),
    }),
    { maxLength, size: 'max' },
  )

const makeAnyhow = (group, { by, act, whom, knows, time }) =>
  group.make(by, act, [whom], { after: knows.map((at) => String(at % group.all.length)), time })

/** A history in which each author knew of all that went before, and the owner's station wrote each "keep" that was due. */
function honestHistory(plan) {
  const group = new Changes('bob', 'cy')
  for (const { by, act, whom } of plan) {
    if (whyNotChange(group.stateOf(), { act, by: person(by), people: [person(whom)] }) !== undefined) continue
    group.make(by, act, [whom])
    const { owner } = group.stateOf()
    if (owner && isKeepDue(group.stateOf(), owner)) group.make(owner, 'keep')
  }
  return group
}

describe('for any changes', () => {
  test('every order of arrival gives the same group', () => {
    const orders = fc.array(fc.nat(), { minLength: 25, maxLength: 25 })
    fc.assert(
      fc.property(steps(STAFF, STAFF, 24), orders, (plan, ranks) => {
        const group = new Changes('bob', 'cy')
        for (const step of plan) makeAnyhow(group, step)
        const shuffled = group.all.toSorted((a, b) => ranks[a.id] - ranks[b.id])
        expect(group.stateOf(shuffled)).toEqual(group.stateOf())
      }),
    )
  })

  test('outsiders change nothing', () => {
    fc.assert(
      fc.property(steps(STAFF, STAFF, 12), steps(['x', 'y'], [...STAFF, 'x', 'y'], 8), (plan, forged) => {
        const group = honestHistory(plan)
        const before = group.stateOf()
        for (const step of forged) makeAnyhow(group, step)
        expect(group.stateOf()).toEqual(before)
      }),
    )
  })

  /** Gives the group before and after a former member, with two keys of their own making, has signed what they like. */
  function afterForgery(group, former, forged) {
    const before = summaryOf(group.stateOf())
    for (const step of forged) makeAnyhow(group, { ...step, by: step.by.replace('self', former) })
    return { before, after: summaryOf(group.stateOf()) }
  }

  const forgeries = steps(['self', 'self', 'x', 'y'], [...STAFF, 'x', 'y'], 8)

  test('a former member changes nothing, whatever date and whatever knowledge they claim', () => {
    fc.assert(
      fc.property(steps(STAFF, STAFF, 16), fc.nat(), forgeries, (plan, pick, forged) => {
        const group = honestHistory(plan)
        const { leftAt, members } = group.stateOf()
        // Someone must be left who owes their place to nobody who has gone. The next test is for the other groups.
        const founder = members.find(({ sender, since }) => since === 0 && sender === group.stateOf().owner)
        fc.pre(leftAt.size > 0 && founder !== undefined)
        const { before, after } = afterForgery(group, [...leftAt.keys()][pick % leftAt.size], forged)
        expect(after).toEqual(before)
      }),
    )
  })

  test('a former member never gets a key of theirs in, even where nobody can vouch for the true changes', () => {
    fc.assert(
      fc.property(steps(STAFF, STAFF, 16), fc.nat(), forgeries, (plan, pick, forged) => {
        const group = honestHistory(plan)
        const { leftAt } = group.stateOf()
        fc.pre(leftAt.size > 0)
        const former = [...leftAt.keys()][pick % leftAt.size]
        const { after } = afterForgery(group, former, forged)
        expect(after.members.filter((sender) => [former, 'x', 'y'].includes(sender))).toEqual([])
      }),
    )
  })
})

test('a group is found by its name or its id, and a shared name is refused', () => {
  const group = (id, name, member = 'me') => ({ channel: `group.${id}`, name, members: [person(member)] })
  const groups = [
    group('a1', 'Night shift'),
    group('b2', 'Night shift', 'ann'),
    group('c3', 'a1'),
    group('d4', 'A1'),
  ]
  expect(findGroup('night SHIFT', groups, 'me')).toBe(groups[0])
  expect(findGroup('a1', groups, 'me')).toBe(groups[0])
  expect(() => findGroup('a1', groups.slice(1), 'me')).toThrow(/More than one group.*\n {2}c3 {2}me\n {2}d4/)
  expect(() => findGroup('Day shift', groups, 'me')).toThrow(/no group called "Day shift"/)
})
