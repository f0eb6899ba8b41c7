import { isPrivate } from '../../shared/common/model/channels'
import { Refusal } from '../../shared/common/model/errors'
import type { Person } from '../../shared/common/model/line'
import { findPerson, peopleCalled } from '../../shared/common/model/people'
import { MODES, type Act, type Meeting, type Mode } from '../../shared/common/rules/acts'
import { MAX_LEASE_MS } from '../../shared/common/model/limits'
import { isAmong, isChair, isLeader } from '../../shared/common/rules/authority'
import { isGagged } from '../../shared/common/rules/audience'
import { api } from '../api'
import type { Action, ActionsIn, Choice } from '../commands/action'
import { confirm } from '../dialogs/Confirm'
import { ask } from '../dialogs/Prompt'
import { requireConfirmed } from '../private/confirm-key'
import { splitName } from '../radio/people'
import { setup } from '../radio/store'
import { here, plainRule, ruleHere, whyNotHere } from '../rules/actions'
import { peopleOn, roomOf } from '../rules/store'
import { currentChannel } from '../windows/store'
import { ACTS_ON } from './chairing'

const meetingHere = (): Meeting | undefined => roomOf(currentChannel()).meeting

const choice = (label: string, act: Act, checked?: boolean): Choice => ({
  label,
  checked,
  run: () => ruleHere(act),
})

/** A submenu for the chair. `sample` stands for all its acts in asking whether we may. */
const chairing = (
  sample: Act,
  choices: (meeting: Meeting, others: Person[]) => Choice[],
  ifNone?: string,
): Action => ({
  unavailable: () => whyNotHere(sample),
  ifNone,
  choices() {
    const meeting = meetingHere()
    return meeting
      ? choices(
          meeting,
          peopleOn(here()).filter((person) => !isLeader(meeting, person)),
        )
      : []
  },
})

const gagging = (on: boolean): Action =>
  chairing(
    { act: 'gag', people: [], on },
    (meeting, others) => {
      const people = others.filter((person) => !isChair(meeting, person) && isGagged(meeting, person) !== on)
      const each = people.map((person) => choice(person.handle, { act: 'gag', people: [person], on }))
      return people.length === 0
        ? []
        : [choice('Everyone', { act: 'gag', people, on, isEveryone: true }), ...each]
    },
    on ? 'There is nobody to gag.' : 'Nobody here is gagged.',
  )

function kick(text: string): Promise<void> {
  const people = peopleOn(here())
  const [name, reason] = peopleCalled(text, people).length > 0 ? [text, ''] : splitName(text)
  if (peopleCalled(name, people).length === 0)
    throw new Refusal(`Nobody called "${name}" is on this channel.`)
  return ruleHere({ act: 'kick', people: [findPerson(name, people)], text: reason })
}

const modeAct = (mode: Mode, on: boolean): Act => ({
  act: 'mode',
  mode,
  on,
  present: peopleOn(here()).map(({ sender }) => sender),
})

const setSign = (text: string) => ruleHere({ act: 'sign', text: text.trim().replace(/^-$/, '') })

const isHandUp = (): boolean => isAmong(meetingHere()?.hands ?? [], setup().me)

export const toggleHand = (channel: number, on: boolean): Promise<void> =>
  api.rule({ channel, act: { act: 'hand', on } })

function rolling(isSecret: boolean): Action {
  function roll(dice: string): Promise<void> {
    requireConfirmed(currentChannel())
    return api.roll({ channel: currentChannel(), dice, isSecret })
  }
  return {
    unavailable: () =>
      isSecret && (isPrivate(currentChannel()) || !meetingHere())
        ? whyNotHere({ act: 'hand', on: true })
        : undefined,
    run: () =>
      ask({
        title: 'Roll dice',
        topic: 'help.meetings',
        explanation: `How many dice, of how many sides, and what to add: 2d6+1. ${isSecret ? 'Only you and the leader see' : 'Everyone here sees'} the roll.`,
        label: 'Dice',
        initial: '1d6',
        verb: 'Roll',
        submit: roll,
      }),
    withText: roll,
    bare: () => roll(''),
  }
}

export const MEETING_ACTIONS: ActionsIn<'meeting'> = {
  'meeting.lead': plainRule({ act: 'lead', lease: MAX_LEASE_MS }),
  'meeting.unlead': plainRule({ act: 'unlead' }),
  'meeting.hand': {
    unavailable: () => whyNotHere({ act: 'hand', on: true }),
    checked: isHandUp,
    run: () => toggleHand(here(), !isHandUp()),
  },
  'meeting.floor': chairing({ act: 'discuss' }, (meeting, others) => [
    choice('Everyone', { act: 'discuss' }, !meeting.listenOnly),
    choice(
      'Nobody but the chair',
      { act: 'listen', people: [] },
      meeting.listenOnly && meeting.floor.length === 0,
    ),
    ...others.map((person) => ({
      ...choice(person.handle, ACTS_ON.floor(meeting, person), isAmong(meeting.floor, person)),
      detail: isAmong(meeting.hands, person) ? 'hand up' : undefined,
    })),
  ]),
  'meeting.gag': gagging(true),
  'meeting.ungag': gagging(false),
  'meeting.confer': chairing({ act: 'confer', people: [] }, (meeting, others) => [
    choice('Nobody', { act: 'confer', people: [] }, meeting.conference.length === 0),
    ...others.map((person) =>
      choice(person.handle, ACTS_ON.confer(meeting, person), isAmong(meeting.conference, person)),
    ),
  ]),
  'meeting.assist': chairing({ act: 'assist', people: [] }, (meeting, others) => [
    choice('Nobody', { act: 'assist', people: [] }, meeting.assistants.length === 0),
    ...others.map((person) =>
      choice(person.handle, ACTS_ON.assist(meeting, person), isAmong(meeting.assistants, person)),
    ),
  ]),
  'meeting.kick': {
    ...chairing(
      { act: 'kick', people: [], text: '' },
      (_, others) =>
        others.map((person) => choice(person.handle, { act: 'kick', people: [person], text: '' })),
      'Nobody else is here.',
    ),
    withText: kick,
  },
  'meeting.modes': {
    ...chairing({ act: 'discuss' }, ({ modes }) =>
      (Object.keys(MODES) as Mode[]).map((mode) => ({
        ...choice(`${mode}: ${MODES[mode]}`, modeAct(mode, !modes.includes(mode)), modes.includes(mode)),
        hotAt: 0,
      })),
    ),
    withText(text) {
      const [, letter, sign] = /^([DTHS])([+-]?)$/.exec(text.toUpperCase()) ?? []
      if (letter === undefined) throw new Refusal('The modes are D, T, H and S. A + or a - may follow.')
      const mode = letter as Mode
      return ruleHere(modeAct(mode, sign === '' ? !meetingHere()?.modes.includes(mode) : sign === '+'))
    },
  },
  'meeting.sign': {
    unavailable: () => whyNotHere({ act: 'sign', text: '' }),
    run: () =>
      ask({
        title: 'Door message',
        topic: 'help.meetings',
        explanation: 'Everyone who comes to the meeting sees it. Empty it to take it away.',
        label: 'Message',
        initial: meetingHere()?.sign,
        verb: 'Set',
        submit: setSign,
      }),
    withText: setSign,
  },
  'meeting.end': {
    unavailable: () => whyNotHere({ act: 'end' }),
    run() {
      const channel = here()
      confirm({
        title: 'End the meeting?',
        topic: 'help.meetings',
        content: <p>The channel is open to everyone again, and every telnet caller is hung up on.</p>,
        verb: 'End it',
        run: () => api.rule({ channel, act: { act: 'end' } }),
      })
    },
  },
  'meeting.roll': rolling(false),
  'meeting.secret-roll': rolling(true),
}
