// How one rule changes a channel's state.
import { personAndRelayIds, type Person } from '../model/person'
import type { Meeting, RulePolicy, Rule, RuleState } from './acts'
import { MAX_PEOPLE_IN_RULE } from '../model/limits'
import { isAmong, whyNotMakeRule } from './authority'

const withItem = <T>(items: readonly T[], item: T, isIn: boolean): T[] => [
  ...items.filter((other) => other !== item),
  ...(isIn ? [item] : []),
]

const without = (people: readonly Person[], gone: readonly Person[]): Person[] =>
  people.filter((person) => !isAmong(gone, person))

const newMeeting = (leader: Person): Meeting => ({
  leader,
  assistants: [],
  listenOnly: false,
  floor: [],
  hands: [],
  gags: {},
  bans: [],
  conference: [],
  conferenceSince: 0,
  modes: [],
  sign: '',
})

function closingAfter(closing: RuleState['closing'], { act, by, time }: Rule): RuleState['closing'] {
  if (act.act === 'stay') return { ...act.closing, until: act.asOf + act.lease }
  if (act.act === 'close') {
    const inside = withItem(act.inside, by.sender, true)
    return {
      since: time,
      admitted: [...new Set([...inside, ...(act.programs ?? [])])],
      inside,
      until: time + act.lease,
    }
  }
  if (!closing || act.act === 'open') return undefined
  if (act.act === 'invite') {
    const admitted = new Set([...closing.admitted, ...act.people.flatMap(personAndRelayIds)])
    return { ...closing, admitted: [...admitted].slice(0, MAX_PEOPLE_IN_RULE) }
  }
  if (act.act !== 'enter' && act.act !== 'leave') return closing
  const inside = withItem(closing.inside, by.sender, act.act === 'enter')
  return inside.length === 0 ? undefined : { ...closing, inside }
}

/** Keeps only the latest MAX_PEOPLE_IN_RULE entries, so that a renewal of the meeting always fits in one record. */
const withGags = ({ gags }: Meeting, changed: (readonly [string, boolean])[]): Meeting['gags'] =>
  Object.fromEntries([...new Map([...Object.entries(gags), ...changed])].slice(-MAX_PEOPLE_IN_RULE))

const withoutRoles = ({ assistants, conference, floor, hands }: Meeting, gone: readonly Person[]) => ({
  assistants: without(assistants, gone),
  conference: without(conference, gone),
  floor: without(floor, gone),
  hands: without(hands, gone),
})

function changeTo(meeting: Meeting, { act, by, time }: Rule): Partial<Meeting> {
  switch (act.act) {
    case 'assist':
      return { assistants: without(act.people, [meeting.leader]) }
    case 'sign':
      return { sign: act.text }
    case 'ban':
      return { bans: withItem(meeting.bans, act.mask, act.on) }
    case 'gag': {
      const ids = [
        ...(act.isEveryone ? Object.keys(meeting.gags) : []),
        ...act.people.map(({ sender }) => sender),
      ]
      return {
        gags: withGags(
          meeting,
          ids.map((id) => [id, act.on]),
        ),
      }
    }
    case 'listen':
      return { listenOnly: true, floor: act.people, hands: without(meeting.hands, act.people) }
    case 'discuss':
      return { listenOnly: false, floor: [], hands: [] }
    case 'confer':
      return { conference: without(act.people, [meeting.leader]), conferenceSince: time }
    case 'kick':
      return withoutRoles(meeting, act.people)
    case 'depart':
      return withoutRoles(meeting, [by])
    case 'hand':
      return { hands: [...without(meeting.hands, [by]), ...(act.on ? [by] : [])].slice(0, 100) }
    case 'mode': {
      const present = act.mode === 'D' ? act.present : []
      return {
        modes: withItem(meeting.modes, act.mode, act.on).sort(),
        gags: withGags(
          meeting,
          present.map((id) => [id, meeting.gags[id] ?? meeting.modes.includes('D')]),
        ),
      }
    }
    default:
      return {}
  }
}

function meetingAfter(meeting: RuleState['meeting'], rule: Rule): RuleState['meeting'] {
  const { act, by, time, station } = rule
  if (act.act === 'lead') return { ...newMeeting(by), station, until: time + act.lease }
  if (act.act === 'hold') return { ...act.meeting, leader: by, station, until: act.asOf + act.lease }
  if (!meeting || act.act === 'unlead' || act.act === 'end') return undefined
  return { ...meeting, ...changeTo(meeting, rule) }
}

export const withoutLapsed = ({ closing, meeting }: RuleState, time: number): RuleState => ({
  closing: closing && time < closing.until ? closing : undefined,
  meeting: meeting && time < meeting.until ? meeting : undefined,
})

/** Returns the state after the rule, or undefined if its author may not make it. */
export function applyRule(state: RuleState, rule: Rule, policy: RulePolicy): RuleState | undefined {
  if (whyNotMakeRule(rule.act, rule.by, state, policy) !== undefined) return undefined
  return { closing: closingAfter(state.closing, rule), meeting: meetingAfter(state.meeting, rule) }
}
