import { CHANNELS, channelTitle } from '../../../shared/common/channels'
import { api } from '../../api'
import { askForPassword, unscramble } from '../../dialogs/scramble'
import { isEnabled, isScrambled, setup } from '../../radio/store'
import { currentChannel, tune } from '../../windows/store'
import type { ActionsIn, Choice } from '../action'

const choicesOf = (channels: readonly number[], run: (channel: number) => unknown): Choice[] =>
  channels.map((channel) => ({
    label: channelTitle(channel, setup().channelNames[channel]),
    detail: isScrambled(channel) ? '@' : undefined,
    isLikely: channel === currentChannel(),
    run: () => run(channel),
  }))

export const CHANNEL_ACTIONS: ActionsIn<'channel'> = {
  'channel.disable': {
    choices: () =>
      choicesOf(CHANNELS.filter(isEnabled), (channel) => api.enableChannel({ channel, enabled: false })),
    ifNone: 'Every channel is disabled already.',
  },
  'channel.enable': {
    choices: () =>
      choicesOf(setup().disabledChannels, (channel) => api.enableChannel({ channel, enabled: true })),
    ifNone: 'No channel is disabled.',
  },
  'channel.scramble': { choices: () => choicesOf(CHANNELS, askForPassword) },
  'channel.unscramble': {
    choices: () => choicesOf(CHANNELS.filter(isScrambled), unscramble),
    ifNone: 'No channel is scrambled.',
  },
  'channel.tune': {
    choices: () => choicesOf(CHANNELS, tune).map((choice) => ({ ...choice, checked: choice.isLikely })),
  },
}
