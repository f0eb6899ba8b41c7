// Who may make which rule. The same check refuses a rule at the sender, and makes a reader ignore one that
// was sent anyway.
import { Refusal } from '../model/errors'
import { signerOf, type Person } from '../model/person'
import type { Act, Meeting, RulePolicy, RuleState } from './acts'
import { MAX_BANS } from '../model/limits'

export const HOW_TO_SET_LEADERS =
  'To lead, your fingerprint must be in Leaders= in CB_SITE.CFG. Help › About and "cb identity" show it.'

export const isAmong = (people: readonly Person[], { sender }: Person): boolean =>
  people.some((other) => other.sender === sender)

export const isLeader = ({ leader }: Meeting, person: Person): boolean => isAmong([leader], person)

/** "The chair" is the leader together with the assistants. */
export const isChair = (meeting: Meeting, person: Person): boolean =>
  isLeader(meeting, person) || isAmong(meeting.assistants, person)

/** Whether the channel is open, or is closed with this person allowed in. */
export const isAdmitted = ({ closing }: RuleState, person: Person): boolean =>
  !closing || closing.admitted.includes(person.sender)

/** For a caller at a door, the door's key counts. The door signs such a rule only for an account that may lead. */
function whyNotLead(person: Person, { leaders }: RulePolicy): string | undefined {
  return leaders.includes(signerOf(person)) ? undefined : HOW_TO_SET_LEADERS
}

function whyNotClosing(act: Act, by: Person, state: RuleState, policy: RulePolicy): string | undefined {
  const mayClose = policy.mayClose || (state.meeting !== undefined && isChair(state.meeting, by))
  if (act.act === 'close' && !mayClose)
    return 'This channel cannot be closed. Your admin can allow that with "mayclose" in the chantab.'
  if (act.act === 'close') return state.closing && 'The channel is closed already.'
  // A renewal counts without an earlier "close", because a reader that started later learns of the closing
  // only from it.
  if (act.act === 'stay' && !state.closing && (mayClose || policy.leaders.includes(signerOf(by))))
    return undefined
  if (!state.closing) return 'The channel is not closed.'
  if (act.act === 'knock')
    return isAdmitted(state, by) ? 'You may come in, so there is no need to knock.' : undefined
  const isChairing = state.meeting !== undefined && isChair(state.meeting, by)
  return isAdmitted(state, by) || isChairing ? undefined : 'The channel is closed, and you are not in it.'
}

function whyNotChairing(act: Act, by: Person, meeting: Meeting): string | undefined {
  const { leader } = meeting
  if (!isChair(meeting, by)) return `Only ${leader.handle}, who leads this meeting, can do that.`
  const isLeadersOwn = act.act === 'end' || act.act === 'assist' || (act.act === 'mode' && act.mode === 'S')
  if (isLeadersOwn && !isLeader(meeting, by)) return 'An assistant cannot do that.'
  if (act.act === 'kick' && isAmong(act.people, leader)) return 'The leader cannot be put out.'
  if (act.act === 'confer' && act.people.length === 1 && isAmong(act.people, leader))
    return 'The leader is in every conference. Name the others.'
  if (act.act === 'ban' && act.on && meeting.bans.length >= MAX_BANS)
    return `This channel already has ${MAX_BANS} bans, which is the limit. Lift one first.`
  return undefined
}

const NO_MEETING = 'Nobody is leading a meeting on this channel.'

/** Returns why `by` may not make this rule, as a message for the user, or undefined if they may. */
export function whyNotMakeRule(
  act: Act,
  by: Person,
  state: RuleState,
  policy: RulePolicy,
): string | undefined {
  const { meeting } = state
  const whyTaken = meeting && `${meeting.leader.handle} is leading already.`
  switch (act.act) {
    case 'clear':
      return undefined
    case 'close':
    case 'open':
    case 'invite':
    case 'knock':
    case 'enter':
    case 'leave':
    case 'stay':
      return whyNotClosing(act, by, state, policy)
    case 'lead':
      return whyNotLead(by, policy) ?? whyTaken
    case 'hold':
      return whyNotLead(by, policy) ?? (meeting && !isLeader(meeting, by) ? whyTaken : undefined)
    case 'unlead':
      return meeting ? whyNotLead(by, policy) : NO_MEETING
    case 'depart':
    case 'hand':
      return meeting ? undefined : NO_MEETING
    default:
      return meeting ? whyNotChairing(act, by, meeting) : NO_MEETING
  }
}

/** Throws a `Refusal` that says why, if `by` may not make this rule. */
export function requireAllowed(act: Act, by: Person, state: RuleState, policy: RulePolicy): void {
  const problem = whyNotMakeRule(act, by, state, policy)
  if (problem === undefined) return
  const needsLeader = act.act === 'lead' || act.act === 'hold' || (act.act === 'unlead' && state.meeting)
  const isNoLeader = needsLeader && whyNotLead(by, policy) !== undefined
  throw new Refusal(problem, isNoLeader ? { code: 'not-a-leader' } : {})
}
