import { isPrivate } from '../../../../shared/common/model/channels'
import { Refusal } from '../../../../shared/common/model/errors'
import type { Person } from '../../../../shared/common/model/person'
import { findPerson, peopleCalled } from '../../../../shared/common/model/people'
import { MODES, type Act, type Meeting, type Mode } from '../../../../shared/common/rules/acts'
import { MAX_LEASE_MS } from '../../../../shared/common/model/limits'
import { isAmong, isChair, isLeader } from '../../../../shared/common/rules/authority'
import { isGagged } from '../../../../shared/common/rules/audience'
import { ACTS_ON_PERSON } from '../../../features/meetings/chairing'
import { setHandRaised } from '../../../features/meetings/hand'
import { requireConfirmed } from '../../../features/channels/confirm-destination'
import { currentChannelNumber, ruleHere, whyNotHere } from '../../../features/rules/rule-requests'
import { api } from '../../../state/api'
import { channelStatusOf, peopleOn } from '../../../state/channel-status'
import { currentChannel } from '../../../state/layout'
import { splitName } from '../../../state/typed-names'
import { setup } from '../../../state/station'
import { confirm } from '../../../ui/dialog/Confirm'
import { ask } from '../../../ui/dialog/Prompt'
import type { Action, ActionsIn, Choice } from './action'
import { ruleAction } from './rules'

const meetingHere = (): Meeting | undefined => channelStatusOf(currentChannel()).meeting

const choice = (label: string, act: Act, checked?: boolean): Choice => ({
  label,
  checked,
  run: () => ruleHere(act),
})

/**
 * Makes a submenu for the chair of a meeting. The submenu is available whenever the act `sample` would be allowed.
 */
const chairSubmenu = (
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
          peopleOn(currentChannelNumber()).filter((person) => !isLeader(meeting, person)),
        )
      : []
  },
})

const gagSubmenu = (on: boolean): Action =>
  chairSubmenu(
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
  const people = peopleOn(currentChannelNumber())
  const [name, reason] = peopleCalled(text, people).length > 0 ? [text, ''] : splitName(text)
  if (peopleCalled(name, people).length === 0)
    throw new Refusal(`Nobody called "${name}" is on this channel.`)
  return ruleHere({ act: 'kick', people: [findPerson(name, people)], text: reason })
}

const modeAct = (mode: Mode, on: boolean): Act => ({
  act: 'mode',
  mode,
  on,
  present: peopleOn(currentChannelNumber()).map(({ sender }) => sender),
})

const setSign = (text: string) => ruleHere({ act: 'sign', text: text.trim().replace(/^-$/, '') })

const isHandUp = (): boolean => isAmong(meetingHere()?.hands ?? [], setup().me)

function rollAction(isSecret: boolean): Action {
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
  'meeting.lead': ruleAction({ act: 'lead', lease: MAX_LEASE_MS }),
  'meeting.unlead': ruleAction({ act: 'unlead' }),
  'meeting.hand': {
    unavailable: () => whyNotHere({ act: 'hand', on: true }),
    checked: isHandUp,
    run: () => setHandRaised(currentChannelNumber(), !isHandUp()),
  },
  'meeting.floor': chairSubmenu({ act: 'discuss' }, (meeting, others) => [
    choice('Everyone', { act: 'discuss' }, !meeting.listenOnly),
    choice(
      'Nobody but the chair',
      { act: 'listen', people: [] },
      meeting.listenOnly && meeting.floor.length === 0,
    ),
    ...others.map((person) => ({
      ...choice(person.handle, ACTS_ON_PERSON.floor(meeting, person), isAmong(meeting.floor, person)),
      detail: isAmong(meeting.hands, person) ? 'hand up' : undefined,
    })),
  ]),
  'meeting.gag': gagSubmenu(true),
  'meeting.ungag': gagSubmenu(false),
  'meeting.confer': chairSubmenu({ act: 'confer', people: [] }, (meeting, others) => [
    choice('Nobody', { act: 'confer', people: [] }, meeting.conference.length === 0),
    ...others.map((person) =>
      choice(person.handle, ACTS_ON_PERSON.confer(meeting, person), isAmong(meeting.conference, person)),
    ),
  ]),
  'meeting.assist': chairSubmenu({ act: 'assist', people: [] }, (meeting, others) => [
    choice('Nobody', { act: 'assist', people: [] }, meeting.assistants.length === 0),
    ...others.map((person) =>
      choice(person.handle, ACTS_ON_PERSON.assist(meeting, person), isAmong(meeting.assistants, person)),
    ),
  ]),
  'meeting.kick': {
    ...chairSubmenu(
      { act: 'kick', people: [], text: '' },
      (_, others) =>
        others.map((person) => choice(person.handle, { act: 'kick', people: [person], text: '' })),
      'Nobody else is here.',
    ),
    withText: kick,
  },
  'meeting.modes': {
    ...chairSubmenu({ act: 'discuss' }, ({ modes }) =>
      (Object.keys(MODES) as Mode[]).map((mode) => ({
        ...choice(`${mode}: ${MODES[mode]}`, modeAct(mode, !modes.includes(mode)), modes.includes(mode)),
        hotAt: 0,
      })),
    ),
    withText(text) {
      const [, letter, sign] = /^([DTHS])([+-]?)$/.exec(text.toUpperCase()) ?? []
      if (letter === undefined)
        throw new Refusal('Give one of the modes D, T, H and S. Add + to turn it on, or - to turn it off.')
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
        explanation:
          'Everyone who comes to the meeting sees this message. Leave it empty to remove the message.',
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
      const channel = currentChannelNumber()
      confirm({
        title: 'End the meeting?',
        topic: 'help.meetings',
        content: <p>The channel is open to everyone again, and all telnet callers are disconnected.</p>,
        verb: 'End it',
        run: () => api.rule({ channel, act: { act: 'end' } }),
      })
    },
  },
  'meeting.roll': rollAction(false),
  'meeting.secret-roll': rollAction(true),
}
