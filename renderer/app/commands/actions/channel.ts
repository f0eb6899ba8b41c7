import { CHANNELS, isPrivate } from '../../../../shared/common/model/channels'
import { isolateDirection } from '../../../../shared/common/text/text'
import { sayTyped } from '../../../features/announcements/ask-before-all'
import { showPinnedLines } from '../../../features/announcements/PinnedLines'
import { showFileList } from '../../../features/attachments/FileList'
import { askForPassword, stopScrambling } from '../../../features/channels/scrambling'
import { currentChannelNumber, ONLY_CHANNELS } from '../../../features/rules/rule-requests'
import { showSearch } from '../../../features/search/Search'
import { api } from '../../../state/api'
import { draftOf, editDraft, EMPTY_DRAFT } from '../../../state/drafts'
import { showNote } from '../../../state/feedback'
import { currentChannel, thisWindow, tune } from '../../../state/layout'
import { showForYou } from '../../../features/for-you/ForYou'
import { logOf } from '../../../state/logs'
import { backToLatest } from '../../../state/picked-line'
import { channelsWithUnread, markRead } from '../../../state/unread'
import { unavailableIfOff, isEnabled, isScrambled, setup } from '../../../state/station'
import { ALERT_LEVELS, alertLevelOf, withAlertLevel } from '../../../state/alert-levels'
import { ask } from '../../../ui/dialog/Prompt'
import type { ActionsIn, Choice } from './action'
import { LINE_ACTIONS } from './line'
import type { ClientCommandRunner } from '../../../../shared/common/commands/client/runner'
import { requireConfirmed } from '../../../features/channels/confirm-destination'
import { askForNewChannel, askToRename, renameChannel, whyNotRename } from '../../../features/channels/naming'
import { channelTyped, displayTitleOf } from '../../../state/channel-titles'

const choicesOf = (channels: readonly number[], run: (channel: number) => unknown): Choice[] =>
  channels.map((channel) => ({
    label: displayTitleOf(channel),
    detail: isScrambled(channel) ? 'scrambled' : undefined,
    isLikely: channel === currentChannel(),
    run: () => run(channel),
  }))

const ifPrivate = () => (isPrivate(currentChannel()) ? ONLY_CHANNELS : undefined)

function setTopic(text: string): Promise<void> {
  requireConfirmed(currentChannel(), () => setTopic(text))
  return api.say({
    ...EMPTY_DRAFT,
    channel: currentChannel(),
    kind: 'topic',
    text: text.trim().replace(/^-$/, ''),
  })
}

const ALERT_DETAILS = { All: 'every line', Mentions: 'lines for you', None: 'mute' }

export const alertChoices = (channel: number): Choice[] =>
  ALERT_LEVELS.map((level) => {
    const checked = level === alertLevelOf(channel)
    const run = () => api.setPreferences(withAlertLevel(channel, level))
    return { label: level, hotAt: 0, detail: ALERT_DETAILS[level], checked, isLikely: checked, run }
  })

export const markAllRead = (): void => channelsWithUnread().forEach(markRead)

export const channelActions = (
  runner: ClientCommandRunner,
): Omit<ActionsIn<'channel'>, keyof ActionsIn<'channel.rules'>> => ({
  ...LINE_ACTIONS,
  'channel.read': { run: () => markRead(currentChannel()) },
  'channel.read-all': { run: markAllRead },
  'channel.name': {
    unavailable: () => ifPrivate() ?? whyNotRename(currentChannelNumber()),
    run: () => askToRename(currentChannelNumber()),
    withText: (name) => renameChannel(currentChannelNumber(), name),
  },
  'channel.new': { unavailable: unavailableIfOff('Naming'), run: askForNewChannel },
  'channel.find': { run: () => showSearch(), withText: showSearch },
  'channel.for-you': { run: showForYou },
  'channel.files': { run: () => showFileList(currentChannel()) },
  'channel.pinned': {
    unavailable: unavailableIfOff('Announcements'),
    run: () => showPinnedLines(currentChannel()),
  },
  'channel.ask': {
    unavailable: unavailableIfOff('Announcements'),
    checked: () => draftOf(thisWindow()).asksToConfirm ?? false,
    run: () => editDraft(thisWindow(), { asksToConfirm: !draftOf(thisWindow()).asksToConfirm }),
    withText(text) {
      requireConfirmed(currentChannel())
      backToLatest()
      return sayTyped({ ...EMPTY_DRAFT, channel: currentChannel(), text, asksToConfirm: true })
    },
  },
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
    choices: () => alertChoices(currentChannelNumber()),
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
        .map((name) => channelTyped(name.trim(), runner.isRunningScript))
        .forEach(tune),
  },
})
