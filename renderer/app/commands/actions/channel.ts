import { CHANNELS, channelTitle, findChannel, isPrivate } from '../../../../shared/common/model/channels'
import { isolateDirection } from '../../../../shared/common/text/text'
import { askForPassword, stopScrambling } from '../../../features/channels/scrambling'
import { ONLY_CHANNELS } from '../../../features/rules/rule-requests'
import { showSearch } from '../../../features/search/Search'
import { api } from '../../../state/api'
import { EMPTY_DRAFT } from '../../../state/drafts'
import { showNote } from '../../../state/feedback'
import { currentChannel, tune } from '../../../state/layout'
import { logOf } from '../../../state/logs'
import { unavailableIfOff, isEnabled, isScrambled, setup } from '../../../state/station'
import { ALERT_LEVELS, alertLevelOf, withAlertLevel } from '../../../state/alert-levels'
import { ask } from '../../../ui/dialog/Prompt'
import type { ActionsIn, Choice } from './action'
import { LINE_ACTIONS } from './line'

const choicesOf = (channels: readonly number[], run: (channel: number) => unknown): Choice[] =>
  channels.map((channel) => ({
    label: channelTitle(channel, setup().channelNames[channel]),
    detail: isScrambled(channel) ? '@' : undefined,
    isLikely: channel === currentChannel(),
    run: () => run(channel),
  }))

const ifPrivate = () => (isPrivate(currentChannel()) ? ONLY_CHANNELS : undefined)

function setTopic(text: string): Promise<void> {
  return api.say({
    ...EMPTY_DRAFT,
    channel: currentChannel(),
    kind: 'topic',
    text: text.trim().replace(/^-$/, ''),
  })
}

export const CHANNEL_ACTIONS: Omit<ActionsIn<'channel'>, keyof ActionsIn<'channel.rules'>> = {
  ...LINE_ACTIONS,
  'channel.find': { run: () => showSearch(), withText: showSearch },
  'channel.topic': {
    unavailable: ifPrivate,
    run: () =>
      ask({
        title: 'Topic',
        topic: 'help.channels',
        explanation:
          'Everyone on this channel sees the topic beside the channel’s name. Leave it empty to remove the topic.',
        label: 'Topic',
        initial: logOf(currentChannel()).topic?.text,
        verb: 'Set',
        submit: setTopic,
      }),
    withText: setTopic,
    bare() {
      const { topic } = logOf(currentChannel())
      showNote(
        topic?.text ? `${isolateDirection(topic.handle)} set the topic: ${topic.text}` : 'There is no topic.',
      )
    },
  },
  'channel.alerts': {
    unavailable: ifPrivate,
    choices: () =>
      ALERT_LEVELS.map((level) => {
        const checked = level === alertLevelOf(currentChannel())
        const run = () => api.setPreferences(withAlertLevel(Number(currentChannel()), level))
        return { label: level, hotAt: 0, checked, isLikely: checked, run }
      }),
  },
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
  'channel.scramble': {
    unavailable: unavailableIfOff('Scrambling'),
    choices: () => choicesOf(CHANNELS, askForPassword),
  },
  'channel.unscramble': {
    choices: () => choicesOf(CHANNELS.filter(isScrambled), stopScrambling),
    ifNone: 'No channel is scrambled.',
  },
  'channel.tune': {
    choices: () => choicesOf(CHANNELS, tune).map((choice) => ({ ...choice, checked: choice.isLikely })),
    withText: (text) =>
      text
        .split(',')
        .map((name) => findChannel(name.trim(), setup().channelNames))
        .forEach(tune),
  },
}
