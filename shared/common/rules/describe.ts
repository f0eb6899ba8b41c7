// Rules and roles in words, for users to read.
import type { Aside } from '../model/line'
import type { Person } from '../model/person'
import { MODES, type Meeting, type Rule } from './acts'
import { isAmong, isLeader } from './authority'
import { isGagged } from './audience'

type Quote = (text: string) => string

export const describePeople = (people: readonly Person[], quote: Quote = (text) => text): string =>
  people.length > 6 ? `${people.length} people` : people.map(({ handle }) => quote(handle)).join(', ')

/**
 * Returns undefined for the rules that nobody needs to see, such as renewals.
 * @param quote Marks off the names and texts that people have chosen from the rest of the sentence.
 */
export function describeRule(
  { by, act }: Pick<Rule, 'by' | 'act'>,
  quote: Quote = (text) => text,
): string | undefined {
  const who = quote(by.handle)
  const whom = 'people' in act ? describePeople(act.people, quote) : ''
  switch (act.act) {
    case 'close':
      return `${who} closed the channel`
    case 'open':
      return `${who} opened the channel`
    case 'invite':
      return `${who} invited ${whom}`
    case 'knock':
      return `${who} is knocking`
    case 'lead':
      return `${who} now leads the meeting`
    case 'unlead':
      return `${who} gave the channel back to everyone: nobody leads now`
    case 'end':
      return `${who} ended the meeting`
    case 'assist':
      return whom === '' ? `${who} has no assistant now` : `${who} is assisted by ${whom}`
    case 'sign':
      return act.text === ''
        ? `${who} took the message off the door`
        : `${who} wrote on the door: ${quote(act.text)}`
    case 'kick':
      return `${who} put ${whom} out${act.text && `: ${quote(act.text)}`}`
    case 'ban':
      return `${who} ${act.on ? 'banned' : 'lifted the ban on'} ${quote(act.mask)}`
    case 'gag':
      return `${who} ${act.on ? 'gagged' : 'ungagged'} ${act.isEveryone ? 'everyone' : whom}`
    case 'listen':
      return whom === '' ? `${who} has the floor alone` : `${who} gave the floor to ${whom}`
    case 'discuss':
      return `${who} opened the floor to everyone`
    case 'confer':
      return whom === '' ? `${who} ended the conference` : `${who} is in conference with ${whom}`
    case 'mode':
      return `${who} turned mode ${act.mode} ${act.on ? 'on' : 'off'} (${MODES[act.mode]})`
    case 'hand':
      return `${who} ${act.on ? 'raised' : 'lowered'} a hand`
    case 'clear':
    case 'depart':
    case 'enter':
    case 'hold':
    case 'leave':
    case 'stay':
      return undefined
  }
}

export const describeAside = ({ scope, to }: Aside): string =>
  scope === 'conference' ? 'conference' : scope === 'leader' ? 'leader only' : `only to ${describePeople(to)}`

/** Someone's part in the meeting, such as "conference, hand up". */
export function describeRoles(meeting: Meeting, person: Person): string | undefined {
  const roles = {
    leader: isLeader(meeting, person),
    assistant: isAmong(meeting.assistants, person),
    gagged: isGagged(meeting, person),
    conference: isAmong(meeting.conference, person),
    'has the floor': isAmong(meeting.floor, person),
    'hand up': isAmong(meeting.hands, person),
  }
  return (
    Object.entries(roles)
      .flatMap(([role, isHeld]) => (isHeld ? role : []))
      .join(', ') || undefined
  )
}
