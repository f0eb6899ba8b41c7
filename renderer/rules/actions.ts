import { isPrivate } from '../../shared/common/model/channels'
import { personOf, type Person } from '../../shared/common/model/line'
import type { Act } from '../../shared/common/rules/acts'
import { isAdmitted, whyNot } from '../../shared/common/rules/authority'
import { makeNoise, noiseNames } from '../../shared/common/rules/noises'
import { api } from '../api'
import type { ActionsIn } from '../commands/action'
import { ask } from '../dialogs/Prompt'
import { personCalled } from '../radio/people'
import { setup, useRadio } from '../radio/store'
import { BLANK } from '../transmit-line/store'
import { currentChannel } from '../windows/store'
import { roomOf, setKnocking } from './store'

export const ONLY_CHANNELS = 'That is for channels, and this is a private conversation.'

export const here = (): number => Number(currentChannel())

/** For an action's `unavailable`. The main process asks the same question again before it writes. */
export function whyNotHere(act: Act): string | undefined {
  if (isPrivate(currentChannel())) return ONLY_CHANNELS
  const room = roomOf(here())
  return whyNot(act, setup().me, room, { mayClose: room.mayClose, leaders: setup().leaders })
}

export const ruleHere = (act: Act): Promise<void> => api.rule({ channel: here(), act })

export const plainRule = (act: Act) => ({ unavailable: () => whyNotHere(act), run: () => ruleHere(act) })

export async function invite(channel: number, person: Person): Promise<void> {
  await api.rule({ channel, act: { act: 'invite', people: [personOf(person)] } })
  setKnocking(channel, undefined)
}

export function askForName(channel: number): void {
  ask({
    title: 'Your name on this channel',
    topic: 'help.rules',
    explanation: 'It does not hide your key. Leave it empty for the usual one.',
    label: 'Name',
    initial: roomOf(channel).alias,
    verb: 'Use it',
    submit: (name) => api.setChannelName({ channel, name }),
  })
}

function noise(typed: string): Promise<void> {
  const { noises, alias = setup().me.handle } = roomOf(here())
  return api.say({ ...BLANK, channel: here(), kind: 'noise', text: makeNoise(noises, typed, alias) })
}

export const RULES_ACTIONS: ActionsIn<'channel.rules'> = {
  'channel.rules.name': {
    unavailable() {
      const { mayRename, membership: seat } = roomOf(currentChannel())
      return mayRename || seat.state === 'naming'
        ? undefined
        : 'This channel has no names of its own. Users › Handle changes yours everywhere.'
    },
    run: () => askForName(here()),
    withText: (name) => api.setChannelName({ channel: here(), name }),
  },
  'channel.rules.noise': {
    unavailable: () =>
      roomOf(currentChannel()).noises.length > 0 ? undefined : 'This channel has no noises.',
    choices: () =>
      noiseNames(roomOf(currentChannel()).noises.filter(({ leastWords }) => leastWords === 0)).map(
        (label) => ({ label, run: () => noise(label) }),
      ),
    withText: noise,
  },
  'channel.rules.close': {
    unavailable: () => whyNotHere({ act: 'close', inside: [], lease: 1 }),
    run: () => api.closeChannel(here()),
  },
  'channel.rules.open': plainRule({ act: 'open' }),
  'channel.rules.invite': {
    unavailable: () => whyNotHere({ act: 'invite', people: [] }),
    choices: () =>
      useRadio
        .getState()
        .members.filter((member) => !isAdmitted(roomOf(currentChannel()), member))
        .map((member) => ({ label: member.handle, run: () => invite(here(), member) })),
    ifNone: 'Everyone on the air may come in already.',
    // IRC has the channel after the name.
    withText: async (text) => invite(here(), await personCalled(text.replace(/\s+#\S+$/, ''))),
  },
  'channel.rules.knock': plainRule({ act: 'knock' }),
}
