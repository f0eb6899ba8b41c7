// Who may say what to whom, on a channel that is closed or has a meeting.
// Each function whose name starts with whyNot returns a message for the user, or undefined if the thing is allowed.
import { needsNoFloor } from '../model/amendments'
import { Refusal } from '../model/errors'
import type { Amendment, Aside, Line, Speech } from '../model/line'
import { addressOf, type Person } from '../model/person'
import { matchesWildcards } from '../text/wildcards'
import type { Meeting, RuleState } from './acts'
import { isAdmitted, isAmong, isChair, isLeader } from './authority'

export const isGagged = (meeting: Meeting, person: Person): boolean =>
  !isChair(meeting, person) && (meeting.gags[person.sender] ?? meeting.modes.includes('D'))

export const isBanned = ({ meeting }: RuleState, person: Person): boolean =>
  meeting !== undefined &&
  !isChair(meeting, person) &&
  meeting.bans.some((mask) => matchesWildcards(mask, addressOf(person)))

const isInConference = (meeting: Meeting, person: Person): boolean => isAmong(meeting.conference, person)

const lacksFloor = (meeting: Meeting, person: Person): boolean =>
  meeting.listenOnly && !isChair(meeting, person) && !isAmong(meeting.floor, person)

/** Whom a line reaches if it is typed with no ~ in front. */
export function audienceOf(meeting: Meeting | undefined, person: Person): 'all' | 'leader' | 'conference' {
  if (!meeting) return 'all'
  if (isGagged(meeting, person)) return 'leader'
  if (isInConference(meeting, person) || (isLeader(meeting, person) && meeting.conference.length > 0))
    return 'conference'
  return lacksFloor(meeting, person) ? 'leader' : 'all'
}

/** What to tell someone whose lines do not reach everyone. Returns undefined if they do reach everyone. */
export function describeAudience(meeting: Meeting | undefined, person: Person): string | undefined {
  const audience = audienceOf(meeting, person)
  if (!meeting || audience === 'all') return undefined
  if (audience === 'leader')
    return `${isGagged(meeting, person) ? 'You are gagged' : 'You do not have the floor'}. Only ${meeting.leader.handle} sees what you say.`
  const hint =
    whyNotSayToAll(meeting, person) === undefined ? ' Start a line with ~ to say it to everyone.' : ''
  return `You are in conference. Only its members see what you say.${hint}`
}

function whyNotSayToAll(meeting: Meeting, person: Person): string | undefined {
  if (isLeader(meeting, person)) return undefined
  if (isGagged(meeting, person)) return 'You are gagged.'
  if (isInConference(meeting, person) && !meeting.modes.includes('T'))
    return 'The conference may not talk to those outside.'
  return lacksFloor(meeting, person) ? 'You do not have the floor.' : undefined
}

/** Checks a topic, an edit or a reaction. These cannot be sealed to a few people, so they always go to everyone. */
export function whyNotSendUnsealed(meeting: Meeting | undefined, person: Person): string | undefined {
  if (audienceOf(meeting, person) === 'conference')
    return 'That would go to everyone, and you are in conference.'
  return meeting && whyNotSayToAll(meeting, person)
}

export function whyNotWhisper(meeting: Meeting | undefined, from: Person, to: Person): string | undefined {
  if (!meeting || isLeader(meeting, from) || isLeader(meeting, to)) return undefined
  if (isGagged(meeting, from)) return `You are gagged, so you can write only to ${meeting.leader.handle}.`
  const [isFromInside, isToInside] = [isInConference(meeting, from), isInConference(meeting, to)]
  if (isFromInside && !isToInside && !meeting.modes.includes('T'))
    return 'The conference may not talk to those outside.'
  return !isFromInside && isToInside && !meeting.modes.includes('H')
    ? `${to.handle} is in conference.`
    : undefined
}

/**
 * Decides whom a line is sealed to, if anyone, and takes off the ~ with which a conference member speaks to everyone.
 * Throws a `Refusal` if the meeting forbids the line.
 * @param wanted Whom the speaker has addressed it to, as with a private send or a secret roll.
 */
export function routeLine(
  meeting: Meeting | undefined,
  from: Person,
  text: string,
  wanted?: Aside,
): { text: string; aside?: Aside } {
  if (wanted?.scope === 'person') {
    const [problem] = wanted.to.flatMap((to) => whyNotWhisper(meeting, from, to) ?? [])
    if (problem !== undefined) throw new Refusal(problem)
    return { text, aside: wanted }
  }
  const audience = wanted?.scope ?? audienceOf(meeting, from)
  if (audience === 'all') return { text }
  if (!meeting) throw new Refusal('Nobody is leading a meeting on this channel.')
  if (audience === 'leader') return { text, aside: { scope: audience, to: [meeting.leader] } }
  if (!/^~\s*\S/.test(text))
    return { text, aside: { scope: audience, to: [meeting.leader, ...meeting.conference] } }
  const problem = whyNotSayToAll(meeting, from)
  if (problem !== undefined) throw new Refusal(problem)
  return { text: text.replace(/^~\s*/, '') }
}

/** Like `routeLine`, for any kind of line and all that goes with it. */
export function routeSpeech(meeting: Meeting | undefined, from: Person, speech: Speech): Speech {
  if (speech.kind === 'topic') {
    const problem = whyNotSendUnsealed(meeting, from)
    if (problem !== undefined) throw new Refusal(problem)
    return speech
  }
  const { text, aside } = routeLine(meeting, from, speech.text, speech.aside)
  if (aside && speech.file)
    throw new Refusal('A file can be sent only with a line that everyone on the channel sees.')
  if (aside && speech.asksToConfirm)
    throw new Refusal('Only a line that everyone on the channel sees can ask for confirmation.')
  return { ...speech, text, ...(aside && { aside }) }
}

/**
 * Whether the sender was allowed to send a line or an amendment. `state` is the channel's state at the time
 * it was sent.
 */
export function isWithinRules(
  state: RuleState,
  said: Person & Pick<Line | Amendment, 'kind'> & { aside?: Aside },
): boolean {
  const { meeting } = state
  // If an "unpin" could be against the rules, finding the pinned lines would take the rules of every day that has one.
  if (needsNoFloor(said) || said.kind === 'unpin') return true
  if (!isAdmitted(state, said) || isBanned(state, said)) return false
  const { aside } = said
  if (!meeting || aside?.scope === 'leader') return true
  if (aside?.scope === 'person') return aside.to.every((to) => whyNotWhisper(meeting, said, to) === undefined)
  return aside ? audienceOf(meeting, said) === 'conference' : whyNotSayToAll(meeting, said) === undefined
}

/**
 * The time from which someone is not shown the channel's lines, because it was closed without them or they were
 * taken into conference. Returns undefined if they are shown everything.
 */
export function cutOffSince(state: RuleState, person: Person): number | undefined {
  const { closing, meeting } = state
  if (!isAdmitted(state, person)) return closing?.since
  return meeting && isInConference(meeting, person) && !meeting.modes.includes('H')
    ? meeting.conferenceSince
    : undefined
}

/** Whether this reader may see a line. `state` is the channel's state now, and not when the line was sent. */
export function isShownTo(state: RuleState, reader: Person, line: Line): boolean {
  if (line.sender === reader.sender) return true
  if (line.aside) return isAmong(line.aside.to, reader)
  if (line.time < (cutOffSince(state, reader) ?? Infinity)) return true
  // Members of the conference also see what one of them says to everyone.
  return isAdmitted(state, reader) && audienceOf(state.meeting, line) === 'conference'
}
