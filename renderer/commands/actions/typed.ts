import {
  CHANNELS,
  findChannel,
  isPrivate,
  twoDigits,
  type Channel,
} from '../../../shared/common/model/channels'
import { SLASH_COMMANDS, usageOf } from '../../../shared/common/commands/slash'
import { commandOf, type ActionId } from '../../../shared/common/commands/table'
import { Refusal } from '../../../shared/common/model/errors'
import { describeModes, MODE_HELP, modesIn } from '../../../shared/common/network/modes'
import type { Member } from '../../../shared/common/network/network'
import { isolate, oneLine, splitWord } from '../../../shared/common/text/text'
import { api } from '../../api'
import { CLIENT_ACTIONS } from '../../client/actions'
import { client } from '../../client/host'
import { showHelp, whyNoHelp } from '../../help/store'
import { requireConfirmed } from '../../private/confirm-key'
import { closeConversation } from '../../private/conversations'
import { describePresence, memberOf, personCalled, splitName } from '../../radio/people'
import { isEnabled, setup, useRadio } from '../../radio/store'
import { titleOf } from '../../radio/titles'
import { here, ONLY_CHANNELS } from '../../rules/actions'
import { roomOf } from '../../rules/store'
import { BLANK } from '../../transmit-line/store'
import { notify } from '../../windows/notify'
import { currentChannel, retuneAll } from '../../windows/store'
import type { Action, ActionsIn } from '../action'

const members = (): Member[] => useRadio.getState().members

const namesOf = (people: readonly Member[]): string =>
  people.map(({ handle, away }) => `${isolate(handle)}${away === undefined ? '' : ' (away)'}`).join(', ') ||
  'nobody'

function wrongUse(id: ActionId): never {
  throw new Refusal(`Write it as ${usageOf(id)}.`)
}

const needingText = (id: ActionId, withText: (text: string) => unknown): Action => ({
  run: () => wrongUse(id),
  withText,
})

/** On the channel that is named, or else on the current one. */
const onChannel = (run: (channel: Channel) => unknown): Action => ({
  run: () => run(currentChannel()),
  withText: (text) => run(findChannel(text, setup().channelNames)),
})

async function part(channel: Channel): Promise<void> {
  if (isPrivate(channel)) {
    closeConversation(channel)
    return
  }
  const other = CHANNELS.find((each) => each !== channel && isEnabled(each))
  if (other !== undefined) retuneAll((each) => each === channel, other)
  await api.enableChannel({ channel, enabled: false })
  notify(`You have left ${isolate(titleOf(channel))}. /join ${channel} brings it back.`)
}

async function list(): Promise<void> {
  const rows = await Promise.all(
    CHANNELS.map(async (channel) => {
      const count = members().filter(({ channels }) => channels.includes(channel)).length
      const topic = oneLine((await api.topic(channel))?.text ?? '', 80)
      const isInUse = count > 0 || topic !== '' || setup().channelNames[channel] !== ''
      return isInUse ? `${isolate(titleOf(channel))}: ${count} on air${topic && `, ${isolate(topic)}`}` : []
    }),
  )
  notify(rows.flat().join('\n') || 'No channel is in use.')
}

function message(text: string): Promise<void> {
  const [name, words] = splitName(text)
  if (words === '' || name === '*') wrongUse('typed.msg')
  return client.host.send(name, words)
}

async function mode(typed: string): Promise<void> {
  if (isPrivate(currentChannel())) throw new Refusal(ONLY_CHANNELS)
  const [word, rest] = splitWord(typed)
  const [channel, modes] = /^[#\d]/.test(word)
    ? [findChannel(word, setup().channelNames), rest]
    : [here(), typed]
  if (modes === '?') notify(MODE_HELP.slice(0, -2).join('\n'))
  else if (modes === '') notify(describeModes(modesIn(roomOf(channel))))
  else await api.setModes({ channel, modes })
}

async function whois(name: string): Promise<void> {
  const person = await personCalled(name)
  const channels = memberOf(person.sender)?.channels.map(twoDigits).join(' ')
  notify(
    `${isolate(person.handle)}: ${isolate(describePresence(person))}${channels ? `, on ${channels}` : ''}\nKey ${person.sender}`,
  )
}

function explain(name: string): void {
  const id = SLASH_COMMANDS.get(name.replace(/^\//, '').toLowerCase())
  if (!id) throw new Refusal('There is no such command. /help lists them all.')
  notify(`${usageOf(id)}\n${commandOf(id).summary}. ${commandOf(id).hint ?? ''}`.trim())
}

export const TYPED_ACTIONS: ActionsIn<'typed'> = {
  'typed.me': needingText('typed.me', (text) => {
    requireConfirmed(currentChannel())
    return api.say({ ...BLANK, channel: currentChannel(), kind: 'action', text })
  }),
  'typed.msg': needingText('typed.msg', message),
  'typed.part': onChannel(part),
  'typed.list': { run: list },
  'typed.names': { run: () => notify(`On the air: ${namesOf(members())}`) },
  'typed.who': onChannel((channel) => {
    const isThere = ({ channels, sender }: Member) =>
      isPrivate(channel) ? channel.includes(sender) : channels.includes(channel)
    notify(
      `${isPrivate(channel) ? 'Here' : `On ${isolate(titleOf(channel))}`}: ${namesOf(members().filter(isThere))}`,
    )
  }),
  'typed.whois': needingText('typed.whois', whois),
  'typed.here': { run: () => api.setAway(undefined) },
  'typed.mode': { run: () => mode(''), withText: mode },
  ...CLIENT_ACTIONS,
  'typed.help': { unavailable: whyNoHelp, run: () => showHelp('help.slash'), withText: explain },
}
