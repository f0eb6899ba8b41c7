import { CHANNELS, findChannel, isPrivate, twoDigits, type Channel } from '../../../shared/common/channels'
import { SLASH_COMMANDS, splitWord, usageOf } from '../../../shared/common/commands/slash'
import { commandOf, type ActionId } from '../../../shared/common/commands/table'
import { Refusal } from '../../../shared/common/errors'
import { comparableHandle } from '../../../shared/common/handles'
import { personOf } from '../../../shared/common/line'
import type { Member } from '../../../shared/common/network'
import { isolate, oneLine } from '../../../shared/common/text'
import { isOnAir } from '../../alerts/comings'
import { api } from '../../api'
import { showHelp, whyNoHelp } from '../../help/store'
import { requireConfirmed } from '../../private/confirm-key'
import { channelWith, closeConversation } from '../../private/conversations'
import { remember, useMemory } from '../../radio/memory'
import { describePresence, memberOf, personCalled, splitName } from '../../radio/people'
import { isEnabled, setup, useRadio } from '../../radio/store'
import { titleOf } from '../../radio/titles'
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

async function message(text: string): Promise<void> {
  const [name, words] = splitName(text)
  if (words === '') wrongUse('typed.msg')
  const person = await personCalled(name)
  const doorChannel = person.via && memberOf(person.sender)?.channels[0]
  if (person.via && doorChannel === undefined) throw new Refusal(`${isolate(person.handle)} has hung up.`)
  if (doorChannel !== undefined)
    return api.say({
      ...BLANK,
      channel: doorChannel,
      text: words,
      aside: { scope: 'person', to: [personOf(person)] },
    })
  requireConfirmed(channelWith(person))
  await api.say({ ...BLANK, channel: channelWith(person), text: words })
  if (currentChannel() !== channelWith(person))
    notify(
      `${'problem' in useRadio.getState().connection ? 'Waiting to go' : 'Sent'} in private to ${isolate(person.handle)} (${isolate(describePresence(person))}).`,
    )
}

async function whois(name: string): Promise<void> {
  const person = await personCalled(name)
  const channels = memberOf(person.sender)?.channels.map(twoDigits).join(' ')
  notify(
    `${isolate(person.handle)}: ${isolate(describePresence(person))}${channels ? `, on ${channels}` : ''}\nKey ${person.sender}`,
  )
}

function listNotify(): void {
  const rows = useMemory
    .getState()
    .notify.map((name) => `${isolate(name)} is ${isOnAir(name, members()) ? 'on' : 'off'} the air.`)
  notify(rows.join('\n') || 'You are watching for nobody. /notify NAME adds someone.')
}

function changeNotify(text: string): void {
  for (const item of text.split(/,\s*|\s+(?=[+-])/)) {
    const name = item.replace(/^[+-]/, '').trim()
    const others = useMemory
      .getState()
      .notify.filter((other) => comparableHandle(other) !== comparableHandle(name))
    remember({ notify: item.startsWith('-') || name === '' ? others : [...others, name] })
  }
  listNotify()
}

function listAliases(prefix = ''): void {
  const rows = useMemory.getState().aliases.filter(([name]) => name.startsWith(prefix))
  notify(
    rows.map(([name, text]) => `/${name} stands for ${text}`).join('\n') ||
      `There is no such alias. Make one with ${usageOf('typed.alias')}.`,
  )
}

function changeAlias(typed: string): void {
  const [word, text] = splitWord(typed)
  const name = word.replace(/^-?\/?/, '').toLowerCase()
  const { aliases } = useMemory.getState()
  const others = aliases.filter(([other]) => other !== name)
  if (name === '' || name === 'alias') throw new Refusal('An alias needs a name, and it cannot be “alias”.')
  if (word.startsWith('-') && others.length < aliases.length) {
    remember({ aliases: others })
    notify(`/${name} is removed.`)
    return
  }
  if (text !== '' && !word.startsWith('-')) remember({ aliases: [...others, [name, text]] })
  listAliases(name)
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
  'typed.notify': { run: listNotify, withText: changeNotify },
  'typed.alias': { run: listAliases, withText: changeAlias },
  'typed.help': { unavailable: whyNoHelp, run: () => showHelp('help.slash'), withText: explain },
}
