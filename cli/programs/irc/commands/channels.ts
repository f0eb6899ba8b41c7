import { amendAll, groupByTarget } from '../../../../shared/common/model/amendments'
import { Refusal } from '../../../../shared/common/model/errors'
import { comparableHandle } from '../../../../shared/common/model/handles'
import { nickOf, personOf, type Person } from '../../../../shared/common/model/line'
import { describeModes, MODE_HELP } from '../../../../shared/common/network/modes'
import { splitWord } from '../../../../shared/common/text/text'
import { ircLine } from '../../../../shared/node/irc/lines'
import { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import { Station } from '../../../../shared/node/station/station'
import type { Chat } from '../chat'
import { showLine } from '../events'
import { showPages } from '../overlays'
import { words, type Command, type Context } from './command'
import { sendTo } from './people'

const EARLIER_LINES = 10

async function joinOnShare(chat: Chat, station: Station, channel: number, name = ''): Promise<void> {
  const wasBarred = station.rooms.roomOf(channel).membership.state === 'barred'
  station.follow([...chat.channels, channel])
  const { membership: seat } = await station.rooms.enter(channel, name)
  if (seat.state === 'naming') throw new Refusal('That name is in use there. Give another after the channel.')
  if (seat.state === 'barred' && seat.why === 'closed') {
    await station.rule(channel, { act: 'knock' })
    chat.tell('You have knocked, and come in when someone invites you.')
  } else if (seat.state === 'barred' && wasBarred) throw new Refusal(seat.text)
  if (seat.state !== 'in' || station.health.readProblem !== undefined) return
  await station.showCard()
  const { lines, amendments } = await station.history(channel, EARLIER_LINES)
  for (const line of amendAll(lines, groupByTarget(amendments))) showLine(chat, line, false)
}

/** Resolves when the network has let us in or refused. */
export async function join({ chat }: Context, text: string): Promise<void> {
  const { network } = chat
  const [names = '', keys = ''] = words(text)
  if (names === '')
    chat.tell(
      `You are on ${chat.channels.map((channel) => chat.nameOf(channel)).join(', ') || 'no channel'}.`,
    )
  for (const [at, name] of names.split(',').filter(Boolean).entries()) {
    const [channel, key] = [network.channelCalled(name), keys.split(',')[at]]
    if (chat.channels.includes(channel)) {
      chat.channels = [...chat.channels.filter((other) => other !== channel), channel]
      chat.tell(`You are talking on ${chat.nameOf(channel)}.`)
    } else if (network instanceof Station) await joinOnShare(chat, network, channel, key)
    else if (network instanceof IrcNetwork) await network.enter(channel, key)
  }
}

/** The channel that the text starts with, or else the current one. */
function splitChannel(chat: Chat, text: string): [channel: number, rest: string] {
  const [first, rest] = splitWord(text)
  if (first === '*') return [chat.channel, rest]
  return /^[#&]/.test(first) ? [chat.network.channelCalled(first), rest] : [chat.channel, text]
}

async function personCalled({ network }: Chat, nick: string): Promise<Person> {
  if (!(network instanceof Station)) return { handle: nick, sender: nick }
  const [member, other] = network
    .who()
    .filter(({ handle }) => comparableHandle(nickOf(handle)) === comparableHandle(nick))
  return personOf(member && !other ? member : await network.contacts.find(nick))
}

async function mode({ chat }: Context, text: string): Promise<void> {
  const { network } = chat
  if (text === '?') return showPages(chat, MODE_HELP)
  if (/^[^#&*+-]/.test(text)) {
    if (!(network instanceof IrcNetwork))
      throw new Refusal('On a share only channels have modes. Start them with + or -.')
    network.wire.send(ircLine(['MODE', ...words(text)]))
    return
  }
  const [channel, modes] = splitChannel(chat, text)
  if (modes !== '') await network.setModes(channel, modes)
  else if (network instanceof IrcNetwork && !chat.channels.includes(channel))
    network.wire.send(ircLine(['MODE', chat.nameOf(channel)]))
  else chat.tell(`${chat.nameOf(channel)}: ${describeModes(network.modesOf(channel))}`)
}

const joining: Command = {
  usage: '[CHANNEL[,CHANNEL]] [KEY]',
  summary: 'Go to a channel, or talk on one that you are on',
  run: join,
}

export const CHANNEL_COMMANDS: Record<string, Command> = {
  channel: joining,
  join: joining,
  enter: {
    usage: 'CHANNEL [TEXT]',
    summary: 'Join a channel, and say something there',
    async run(context, typed) {
      const [name, text] = splitWord(typed)
      await join(context, name)
      if (text !== '')
        await sendTo(context, context.chat.nameOf(context.chat.network.channelCalled(name)), { text })
    },
  },
  invite: {
    usage: 'NICK [CHANNEL]',
    summary: 'Invite someone to a channel. On a share, to a closed one',
    async run({ chat }, text) {
      const [nick, name] = splitWord(text)
      await chat.network.rule(name === '' ? chat.channel : chat.network.channelCalled(name), {
        act: 'invite',
        people: [await personCalled(chat, nick)],
      })
    },
  },
  kick: {
    usage: '[CHANNEL] NICK [REASON]',
    summary: 'Put someone off a channel. For its operators',
    async run({ chat }, typed) {
      const [channel, rest] = splitChannel(chat, typed)
      const [nick, text] = splitWord(rest)
      await chat.network.rule(channel, { act: 'kick', people: [await personCalled(chat, nick)], text })
    },
  },
  mode: { usage: '[CHANNEL|NICK|?] [MODES]', summary: 'Show or set modes. With ? it lists them', run: mode },
  part: {
    usage: '[CHANNEL] [REASON]',
    summary: 'Leave a channel',
    run({ chat }, text) {
      const { network } = chat
      const [channel, reason] = splitChannel(chat, /^\d+$/.test(text) ? `#${text}` : text)
      network.leave(channel, reason || undefined)
      chat.channels = chat.channels.filter((other) => other !== channel)
      if (!(network instanceof Station)) return
      network.follow(chat.channels)
      chat.tell(`You have left ${chat.nameOf(channel)}`)
    },
  },
  topic: {
    usage: '[CHANNEL] [TEXT]',
    summary: 'Show or set the topic',
    async run({ chat }, typed) {
      const [channel, text] = splitChannel(chat, typed)
      if (text !== '') await chat.network.say(channel, { kind: 'topic', text, beep: false, color: false })
      else
        chat.tell(
          `The topic of ${chat.nameOf(channel)}: ${(await chat.network.topic(channel))?.text || 'there is none'}`,
        )
    },
  },
}
