// What the chair of a meeting can do to one person. The menus and a person's card both use this.
import type { Person } from '../../../shared/common/model/person'
import type { Act, Meeting } from '../../../shared/common/rules/acts'
import { isAmong } from '../../../shared/common/rules/authority'
import { isGagged } from '../../../shared/common/rules/audience'
import { displayNameOf } from '../../state/names'
import { pickFrom } from '../../ui/picker/Picker'
import { ruleHere, whyNotHere } from '../rules/rule-requests'

const toggled = (people: readonly Person[], person: Person): Person[] =>
  isAmong(people, person) ? people.filter(({ sender }) => sender !== person.sender) : [...people, person]

export const ACTS_ON_PERSON = {
  floor: (_: Meeting, person: Person): Act => ({ act: 'listen', people: [person] }),
  confer: ({ conference }: Meeting, person: Person): Act => ({
    act: 'confer',
    people: toggled(conference, person),
  }),
  assist: ({ assistants }: Meeting, person: Person): Act => ({
    act: 'assist',
    people: isAmong(assistants, person) ? [] : [person],
  }),
}

export function pickActOn(meeting: Meeting, person: Person): void {
  const [hasFloor, isSilenced] = [isAmong(meeting.floor, person), isGagged(meeting, person)]
  const acts: [string, Act][] = [
    hasFloor
      ? ['Take the floor back', { act: 'listen', people: [] }]
      : ['Give the floor', ACTS_ON_PERSON.floor(meeting, person)],
    [isSilenced ? 'Ungag' : 'Gag', { act: 'gag', people: [person], on: !isSilenced }],
    [
      isAmong(meeting.conference, person) ? 'Send out of conference' : 'Take into conference',
      ACTS_ON_PERSON.confer(meeting, person),
    ],
    [
      isAmong(meeting.assistants, person) ? 'Relieve as assistant' : 'Make assistant',
      ACTS_ON_PERSON.assist(meeting, person),
    ],
    ['Put out', { act: 'kick', people: [person], text: '' }],
  ]
  const options = acts
    .filter(([, act]) => whyNotHere(act) === undefined)
    .map(([label, act]) => ({ label, run: () => ruleHere(act) }))
  pickFrom({ title: displayNameOf(person), placeholder: 'What to do', options })
}
