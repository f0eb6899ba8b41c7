import { randomInt } from 'node:crypto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { describeRoll, parseDice, roll } from '../../../../shared/common/model/dice'
import { MAX_LEASE_MS } from '../../../../shared/common/model/limits'
import { isChair } from '../../../../shared/common/rules/authority'
import { lastStampAt, RuleTimeline } from '../../../../shared/common/rules/timeline'
import { isGagged, isWithinRules, routeLine } from '../../../../shared/common/rules/audience'

const PEOPLE = ['Lee', 'Liz', 'Ann', 'Bob'].map((handle, at) => ({ handle, sender: String(at).repeat(32) }))
const [LEE, LIZ, ANN, BOB] = PEOPLE
const POLICY = { mayClose: true, leaders: [LEE.sender, LIZ.sender] }

const person = fc.constantFrom(...PEOPLE)
const act = (name, fields = {}) => fc.record({ act: fc.constant(name), ...fields })
const [people, on, lease] = [fc.subarray(PEOPLE), fc.boolean(), fc.constant(MAX_LEASE_MS)]
const ids = people.map((some) => some.map(({ sender }) => sender))
const anyAct = fc.oneof(
  { weight: 4, arbitrary: act('lead', { lease }) },
  { weight: 3, arbitrary: act('renew') },
  ...['unlead', 'end', 'discuss', 'open', 'enter', 'leave'].map((name) => act(name)),
  ...['assist', 'listen', 'confer', 'invite'].map((name) => act(name, { people })),
  act('gag', { people, on }),
  act('hand', { on }),
  act('close', { inside: ids, lease }),
  act('mode', { mode: fc.constantFrom('D', 'T', 'H'), on, present: ids }),
)

function timelineOf(rules) {
  const timeline = new RuleTimeline(POLICY)
  for (const rule of rules) timeline.add(rule)
  return timeline
}

/** Renewals are made as a station makes them, from the state of a little earlier. */
const history = fc
  .array(fc.tuple(person, anyAct, fc.constantFrom(0, 1, 5000, 40_000)), { maxLength: 40, size: 'max' })
  .map((steps) => {
    const rules = []
    let time = 1_000_000
    for (const [at, [who, planned, pause]] of steps.entries()) {
      const asOf = (time += pause) - 15_000
      const { meeting } = timelineOf(rules).at(lastStampAt(asOf))
      if (planned.act === 'renew' && !meeting) continue
      const [by, made] =
        planned.act === 'renew'
          ? [meeting.leader, { act: 'hold', asOf, lease: MAX_LEASE_MS, meeting }]
          : [who, planned]
      rules.push({ id: `rule ${at}`, channel: 1, by, act: made, time, station: by.sender, seq: at })
    }
    return rules
  })

const statesOf = (timeline, rules) => rules.map((rule) => timeline.at(rule))

test('every reader folds to the same state, whatever the order and however often a rule comes', () => {
  const arrivals = history.chain((rules) => {
    const all = [...rules, ...rules.map((rule) => ({ ...rule, time: rule.time + 7 }))]
    return fc.tuple(fc.constant(rules), fc.shuffledSubarray(all, { minLength: all.length }))
  })
  fc.assert(
    fc.property(arrivals, ([rules, shuffled]) => {
      const timeline = new RuleTimeline(POLICY)
      for (const rule of shuffled) {
        timeline.add(rule)
        timeline.at(rule)
      }
      expect(statesOf(timeline, rules)).toEqual(statesOf(timelineOf(rules), rules))
    }),
  )
})

test('only those in Leaders= ever lead, and a rule that does not count changes nothing', () => {
  fc.assert(
    fc.property(history, (rules) => {
      const timeline = timelineOf(rules)
      for (const { meeting } of statesOf(timeline, rules))
        expect([LEE, LIZ, undefined]).toContainEqual(meeting?.leader)
      const counted = rules.filter((rule) => timeline.isAllowed(rule))
      expect(statesOf(timelineOf(counted), rules)).toEqual(statesOf(timeline, rules))
      for (const rule of counted.filter(({ act: { act: name } }) =>
        ['gag', 'listen', 'confer', 'mode'].includes(name),
      ))
        expect(isChair(timeline.at(rule).meeting, rule.by)).toBe(true)
    }),
  )
})

test('what a sender is allowed to send, a reader shows', () => {
  fc.assert(
    fc.property(history, person, fc.constantFrom('hello', '~hello'), (rules, speaker, text) => {
      for (const { meeting } of statesOf(timelineOf(rules), rules)) {
        let routed
        try {
          routed = routeLine(meeting, speaker, text)
        } catch {
          continue
        }
        expect(isWithinRules({ meeting }, { kind: 'say', ...speaker, ...routed })).toBe(true)
        if (meeting && isGagged(meeting, speaker))
          expect(routed.aside).toEqual({ scope: 'leader', to: [meeting.leader] })
      }
    }),
  )
})

test('a renewal undoes neither a rule nor a dismissal that crossed it, and tells a late reader all', () => {
  const made = (by, time, fields) => ({
    id: String(time),
    channel: 1,
    by,
    act: fields,
    time,
    station: by.sender,
    seq: 1,
  })
  const start = [
    made(LEE, 0, { act: 'lead', lease: MAX_LEASE_MS }),
    made(LEE, 1, { act: 'assist', people: [ANN] }),
  ]
  const { meeting } = timelineOf(start).at(lastStampAt(60_000))
  const renewal = made(LEE, 75_000, { act: 'hold', asOf: 60_000, lease: MAX_LEASE_MS, meeting })
  const gag = made(ANN, 74_000, { act: 'gag', people: [BOB], on: true })
  for (const rules of [
    [...start, gag, renewal],
    [gag, renewal],
  ]) {
    expect(isGagged(timelineOf(rules).at(lastStampAt(179_000)).meeting, BOB)).toBe(true)
    expect(timelineOf(rules).at(lastStampAt(180_000)).meeting).toBeUndefined()
  }
  expect(
    timelineOf([...start, made(LIZ, 74_000, { act: 'unlead' }), renewal]).at(lastStampAt(76_000)).meeting,
  ).toBeUndefined()
})

test.each([
  ['', '1d6: 6'],
  ['3', '3d6: 6 + 6 + 6 = 18'],
  ['D4', '1d4: 4'],
  ['1D6+1', '1d6+1: 6 + 1 = 7'],
  [' 2 d 10 - 3', '2d10-3: 10 + 10 - 3 = 17'],
])('dice "%s" at their best are %s', (text, shown) => {
  expect(describeRoll(roll(parseDice(text), (limit) => limit - 1))).toBe(shown)
})

test.each(['0', '101', 'd1', 'd10001', '+1000001', '1 2', 'd6d6', '1e3', '9'.repeat(400)])(
  'dice "%s" are refused',
  (text) => {
    expect(() => parseDice(text)).toThrow(/dice|sides|million/)
  },
)

test('every face comes up, and no other', () => {
  const faces = Array.from({ length: 50 }, () => roll(parseDice('100d20'), randomInt).faces).flat()
  expect([...new Set(faces)].sort((a, b) => a - b)).toEqual(Array.from({ length: 20 }, (_, at) => at + 1))
})
