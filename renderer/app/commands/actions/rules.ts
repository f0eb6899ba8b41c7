import type { Act } from '../../../../shared/common/rules/acts'
import { makeNoise, noiseNames } from '../../../../shared/common/rules/noises'
import { isAdmitted } from '../../../../shared/common/rules/authority'
import {
  askForNameOnChannel,
  currentChannelNumber,
  invite,
  ruleHere,
  whyNotHere,
} from '../../../features/rules/rule-requests'
import { api } from '../../../state/api'
import { channelStatusOf } from '../../../state/channel-status'
import { EMPTY_DRAFT } from '../../../state/drafts'
import { currentChannel } from '../../../state/layout'
import { resolvePersonName } from '../../../state/typed-names'
import { setup, useStation } from '../../../state/station'
import type { ActionsIn } from './action'

export const ruleAction = (act: Act) => ({ unavailable: () => whyNotHere(act), run: () => ruleHere(act) })

function noise(typed: string): Promise<void> {
  const { noises, alias = setup().me.handle } = channelStatusOf(currentChannelNumber())
  return api.say({
    ...EMPTY_DRAFT,
    channel: currentChannelNumber(),
    kind: 'noise',
    text: makeNoise(noises, typed, alias),
  })
}

export const RULES_ACTIONS: ActionsIn<'channel.rules'> = {
  'channel.rules.name': {
    unavailable() {
      const { mayRename, membership } = channelStatusOf(currentChannel())
      return mayRename || membership.state === 'naming'
        ? undefined
        : 'This channel does not let you choose a name just for it. Users › Handle changes your handle everywhere.'
    },
    run: () => askForNameOnChannel(currentChannelNumber()),
    withText: (name) => api.setChannelName({ channel: currentChannelNumber(), name }),
  },
  'channel.rules.noise': {
    unavailable: () =>
      channelStatusOf(currentChannel()).noises.length > 0 ? undefined : 'This channel has no noises.',
    choices: () =>
      noiseNames(channelStatusOf(currentChannel()).noises.filter(({ leastWords }) => leastWords === 0)).map(
        (label) => ({ label, run: () => noise(label) }),
      ),
    withText: noise,
  },
  'channel.rules.close': {
    unavailable: () => whyNotHere({ act: 'close', inside: [], lease: 1 }),
    run: () => api.closeChannel(currentChannelNumber()),
  },
  'channel.rules.open': ruleAction({ act: 'open' }),
  'channel.rules.invite': {
    unavailable: () => whyNotHere({ act: 'invite', people: [] }),
    choices: () =>
      useStation
        .getState()
        .members.filter((member) => !isAdmitted(channelStatusOf(currentChannel()), member))
        .map((member) => ({ label: member.handle, run: () => invite(currentChannelNumber(), member) })),
    ifNone: 'There is nobody to invite. Everyone on the air may already come in.',
    // IRC users write the channel after the name. That part is ignored.
    withText: async (text) =>
      invite(currentChannelNumber(), await resolvePersonName(text.replace(/\s+#\S+$/, ''))),
  },
  'channel.rules.knock': ruleAction({ act: 'knock' }),
}
