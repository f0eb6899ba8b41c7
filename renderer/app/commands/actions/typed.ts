import {
  CHANNELS,
  isGroup,
  isPrivate,
  twoDigits,
  type Channel,
} from '../../../../shared/common/model/channels'
import { SLASH_COMMANDS, usageOf } from '../../../../shared/common/commands/slash'
import { commandOf, type ActionId } from '../../../../shared/common/commands/table'
import { Refusal } from '../../../../shared/common/model/errors'
import { describeModes, MODE_HELP, modesIn } from '../../../../shared/common/network/modes'
import type { Member } from '../../../../shared/common/network/network'
import { isolateDirection, oneLine, splitWord } from '../../../../shared/common/text/text'
import { ClientCommandRunner } from '../../../../shared/common/commands/client/runner'
import { sayTyped } from '../../../features/announcements/ask-before-all'
import { requireConfirmed } from '../../../features/channels/confirm-destination'
import { currentChannelNumber, ONLY_CHANNELS } from '../../../features/rules/rule-requests'
import { api } from '../../../state/api'
import { channelStatusOf } from '../../../state/channel-status'
import { channelNameOf, channelTyped, displayTitleOf } from '../../../state/channel-titles'
import { closeConversation } from '../../../state/conversations'
import { EMPTY_DRAFT } from '../../../state/drafts'
import { showNote } from '../../../state/feedback'
import { currentChannel, retuneAll } from '../../../state/layout'
import { describePresence, memberOf, whoIsOnAir } from '../../../state/people'
import { resolvePersonName, splitName } from '../../../state/typed-names'
import { isEnabled, whyNoHelp } from '../../../state/station'
import { showHelp } from '../../../ui/help'
import type { Action, ActionsIn } from './action'
import { clientActions } from './client'
import { membersOf } from '../../../state/groups'

const namesOf = (people: readonly Member[]): string =>
  people
    .map(({ handle, away }) => `${isolateDirection(handle)}${away === undefined ? '' : ' (away)'}`)
    .join(', ') || 'nobody'

function wrongUse(id: ActionId): never {
  throw new Refusal(`Write it as ${usageOf(id)}.`)
}

const needingText = (id: ActionId, withText: (text: string) => unknown): Action => ({
  run: () => wrongUse(id),
  withText,
})

/** Makes an action that applies to the channel named after the command, or else to the current channel. */
const onChannel = (runner: ClientCommandRunner, run: (channel: Channel) => unknown): Action => ({
  run: () => run(currentChannel()),
  withText: (text) => run(channelTyped(text, runner.isRunningScript)),
})

async function part(channel: Channel): Promise<void> {
  if (isPrivate(channel)) {
    closeConversation(channel)
    return
  }
  const other = CHANNELS.find((each) => each !== channel && isEnabled(each))
  if (other !== undefined) retuneAll((each) => each === channel, other)
  await api.enableChannel({ channel, enabled: false })
  showNote(`You have left ${isolateDirection(displayTitleOf(channel))}. /join ${channel} brings it back.`)
}

async function list(): Promise<void> {
  const rows = await Promise.all(
    CHANNELS.map(async (channel) => {
      const count = whoIsOnAir().filter(({ channels }) => channels.includes(channel)).length
      const topic = oneLine((await api.topic(channel))?.text ?? '', 80)
      const isInUse = count > 0 || topic !== '' || channelNameOf(channel) !== ''
      return isInUse
        ? `${isolateDirection(displayTitleOf(channel))}: ${count} on air${topic && `, ${isolateDirection(topic)}`}`
        : []
    }),
  )
  showNote(rows.flat().join('\n') || 'No channel is in use.')
}

function message(runner: ClientCommandRunner, text: string): Promise<void> {
  const [name, words] = splitName(text)
  if (words === '' || name === '*') wrongUse('typed.msg')
  return runner.host.send(name, words)
}

async function mode(runner: ClientCommandRunner, typed: string): Promise<void> {
  if (isPrivate(currentChannel())) throw new Refusal(ONLY_CHANNELS)
  const [word, rest] = splitWord(typed)
  const [channel, modes] = /^[#\d]/.test(word)
    ? [channelTyped(word, runner.isRunningScript), rest]
    : [currentChannelNumber(), typed]
  if (modes === '?') showNote(MODE_HELP.slice(0, -2).join('\n'))
  else if (modes === '') showNote(describeModes(modesIn(channelStatusOf(channel))))
  else await api.setModes({ channel, modes })
}

async function whois(name: string): Promise<void> {
  const person = await resolvePersonName(name)
  const channels = memberOf(person.sender)?.channels.map(twoDigits).join(' ')
  showNote(
    `${isolateDirection(person.handle)}: ${isolateDirection(describePresence(person))}${channels ? `, on ${channels}` : ''}\nKey ${person.sender}`,
  )
}

function explain(name: string): void {
  const id = SLASH_COMMANDS.get(name.replace(/^\//, '').toLowerCase())
  if (!id) throw new Refusal('There is no such command. /help lists them all.')
  showNote(`${usageOf(id)}\n${commandOf(id).summary}. ${commandOf(id).hint ?? ''}`.trim())
}

export const typedActions = (runner: ClientCommandRunner): ActionsIn<'typed'> => ({
  'typed.me': needingText('typed.me', (text) => {
    requireConfirmed(currentChannel())
    return sayTyped({ ...EMPTY_DRAFT, channel: currentChannel(), kind: 'action', text })
  }),
  'typed.msg': needingText('typed.msg', (text) => message(runner, text)),
  'typed.part': onChannel(runner, part),
  'typed.list': { run: list },
  'typed.names': { run: () => showNote(`On the air: ${namesOf(whoIsOnAir())}`) },
  'typed.who': onChannel(runner, (channel) => {
    const isThere = ({ channels, sender }: Member) =>
      isGroup(channel)
        ? membersOf(channel).some((member) => member.sender === sender)
        : isPrivate(channel)
          ? channel.includes(sender)
          : channels.includes(channel)
    showNote(
      `${isPrivate(channel) ? 'Here' : `On ${isolateDirection(displayTitleOf(channel))}`}: ${namesOf(whoIsOnAir().filter(isThere))}`,
    )
  }),
  'typed.whois': needingText('typed.whois', whois),
  'typed.here': { run: () => api.setAway(undefined) },
  'typed.mode': { run: () => mode(runner, ''), withText: (text) => mode(runner, text) },
  ...clientActions(runner),
  'typed.help': { unavailable: whyNoHelp, run: () => showHelp('help.slash'), withText: explain },
})
