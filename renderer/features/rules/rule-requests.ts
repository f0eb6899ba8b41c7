import { isPrivate } from '../../../shared/common/model/channels'
import { personOf, type Person } from '../../../shared/common/model/person'
import type { Act } from '../../../shared/common/rules/acts'
import { whyNotMakeRule } from '../../../shared/common/rules/authority'
import { api } from '../../state/api'
import { channelStatusOf, setKnocking } from '../../state/channel-status'
import { currentChannel } from '../../state/layout'
import { setup } from '../../state/station'
import { ask } from '../../ui/dialog/Prompt'

export const ONLY_CHANNELS = 'That works only on a channel, not in a private conversation.'

export const currentChannelNumber = (): number => Number(currentChannel())

/**
 * Gives the reason why the act is not allowed on the current channel. The main process checks again before it writes.
 */
export function whyNotHere(act: Act): string | undefined {
  if (isPrivate(currentChannel())) return ONLY_CHANNELS
  const status = channelStatusOf(currentChannelNumber())
  return whyNotMakeRule(act, setup().me, status, { mayClose: status.mayClose, leaders: setup().leaders })
}

export const ruleHere = (act: Act): Promise<void> => api.rule({ channel: currentChannelNumber(), act })

export async function invite(channel: number, person: Person): Promise<void> {
  await api.rule({ channel, act: { act: 'invite', people: [personOf(person)] } })
  setKnocking(channel, undefined)
}

export function askForNameOnChannel(channel: number): void {
  ask({
    title: 'Your name on this channel',
    topic: 'help.rules',
    explanation: 'Others can still see your key. Leave this empty to use your usual name here.',
    label: 'Name',
    initial: channelStatusOf(channel).alias,
    verb: 'Use it',
    submit: (name) => api.setChannelName({ channel, name }),
  })
}
