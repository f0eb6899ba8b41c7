// The commands that only ask the server. Where a share has an answer of its own, that stands beside.
import { CHANNELS } from '../../../../shared/common/model/channels'
import { localDateTime } from '../../../../shared/common/text/dates'
import { Refusal } from '../../../../shared/common/model/errors'
import { nickOf } from '../../../../shared/common/model/line'
import type { Member } from '../../../../shared/common/network/network'
import { describePaging } from '../../../../shared/common/model/outcome'
import { countOf, oneLine } from '../../../../shared/common/text/text'
import { checkedLine, ircLine } from '../../../../shared/node/irc/lines'
import { leaveCallOut } from '../../../../shared/node/pager/call-out'
import { pageColleague } from '../../../../shared/node/pager/page'
import { VERSION } from '../../../../shared/node/config/installation'
import type { Station } from '../../../../shared/node/station/station'
import { words, type Command } from './command'

type OnShare = NonNullable<Command['share']>

/** @param textAfter After so many words, the rest is one text. */
function asking(
  verb: string,
  usage: string,
  summary: string,
  share?: OnShare,
  textAfter = Infinity,
): Command {
  const lineFor = (all: string[]) =>
    ircLine([verb, ...all.slice(0, textAfter)], all.slice(textAfter).join(' ') || undefined)
  return { usage, summary, share, irc: ({ irc }, text) => irc.wire.send(lineFor(words(text))) }
}

export const describeMember = (station: Station, { handle, sender, channels, away, via }: Member): string =>
  [
    nickOf(handle),
    via ? `(via ${via.handle})` : sender,
    channels.length === CHANNELS.length ? 'all' : channels.map((each) => station.nameOf(each)).join(' '),
    away !== undefined && `away: ${away}`,
  ]
    .filter(Boolean)
    .join('  ')

const everyone: OnShare = ({ chat, station }) =>
  chat.tell(
    station
      .who()
      .map((member) => describeMember(station, member))
      .join('\n'),
  )

const folder: OnShare = ({ chat }) =>
  chat.tell(`CB Radio ${VERSION}, on the folder ${chat.config.settings.Directory.value}`)

const time: OnShare = ({ chat, station }) =>
  chat.tell(`The file server has the time ${localDateTime(station.now)}`)

const channelsIn = (station: Station, text: string): readonly number[] =>
  text === '' ? CHANNELS : text.split(',').map((name) => station.channelCalled(name))

const membersOf = (station: Station, channel: number): Member[] =>
  station.who().filter(({ channels }) => channels.includes(channel))

const list: OnShare = async ({ chat, station }, text) => {
  for (const channel of channelsIn(station, text)) {
    const [count, topic] = [
      membersOf(station, channel).length,
      oneLine((await station.topic(channel))?.text ?? '', 200),
    ]
    const name = station.nameOf(channel)
    if (count > 0 || topic !== '' || text !== '' || name !== `#${channel}`)
      chat.tell(`${name}, ${count} there${topic && `: ${topic}`}`)
  }
}

const names: OnShare = ({ chat, station }, text) => {
  for (const channel of channelsIn(station, text)) {
    const { operators } = station.modesOf(channel)
    const nicks = membersOf(station, channel).map(
      ({ handle }) => (operators.includes(nickOf(handle)) ? '@' : '') + nickOf(handle),
    )
    if (nicks.length > 0 || text !== '')
      chat.tell(`On ${station.nameOf(channel)}: ${nicks.join(' ') || 'nobody'}`)
  }
}

const whois: OnShare = ({ chat, station }, name) => {
  const found = station
    .who()
    .filter(({ handle }) => nickOf(handle).toLowerCase() === nickOf(name).toLowerCase())
  if (found.length === 0) throw new Refusal(`${name} is not on the air. /whowas tells when they were.`)
  chat.tell(found.map((member) => describeMember(station, member)).join('\n'))
}

const summon: OnShare = async ({ chat, station }, text) => {
  const name = text.replace(/@.*/, '')
  const hasCallOut = await leaveCallOut(station, name)
  const { Page } = chat.config.settings
  chat.tell(
    hasCallOut && Page.value === ''
      ? `Paged ${name}.`
      : describePaging(name, await pageColleague(Page, name)),
  )
}

export const SERVER_COMMANDS: Record<string, Command> = {
  admin: asking('ADMIN', '[SERVER]', 'Show who runs the server'),
  connect: asking('CONNECT', 'SERVER [PORT] [FROM]', 'Have a server link to another. For operators'),
  date: asking('TIME', '[SERVER]', "Show the server's date and time", time),
  die: asking('DIE', '[SERVER]', 'Stop the server. For operators'),
  error: asking('ERROR', 'TEXT', 'Send the server an error message', undefined, 0),
  info: asking('INFO', '[SERVER]', "Show who wrote the server's program", folder),
  kill: asking('KILL', 'NICK REASON', 'Put someone off IRC. For operators', undefined, 1),
  links: asking('LINKS', '[MASK]', 'List the servers of the network'),
  list: asking('LIST', '[CHANNEL]', 'List channels, with their sizes and topics', list),
  lusers: asking('LUSERS', '[MASK] [SERVER]', 'Count users, channels and servers', ({ chat, station }) =>
    chat.tell(`${countOf(station.who().length, 'user')} on the air`),
  ),
  motd: asking('MOTD', '[SERVER]', 'Show the message of the day', ({ chat }) =>
    chat.tell(chat.config.settings.Motd.value || 'There is no message of the day.'),
  ),
  names: asking('NAMES', '[CHANNEL]', 'List the nicks on each channel', names),
  oper: asking('OPER', 'NAME PASSWORD', 'Become an IRC operator', undefined, 1),
  quote: {
    usage: 'LINE',
    summary: 'Send the server a line as it is',
    irc: ({ irc }, line) => irc.wire.send(checkedLine(line)),
  },
  rehash: asking('REHASH', '[SERVER]', 'Have the server read its configuration again. For operators'),
  squit: {
    usage: 'SERVER [REASON]',
    summary: 'Cut the link to a server. For operators',
    irc: ({ irc }, text) =>
      irc.wire.send(
        ircLine(['SQUIT', ...words(text).slice(0, 1)], words(text).slice(1).join(' ') || irc.me.handle),
      ),
  },
  srvinfo: {
    usage: '[SERVER]',
    summary: "Show the server's version and size",
    share: folder,
    irc({ irc }, text) {
      irc.wire.send(ircLine(['VERSION', ...words(text)]))
      irc.wire.send(ircLine(['LUSERS', ...words(text), ...words(text)]))
    },
  },
  stats: asking(
    'STATS',
    '[LETTER] [SERVER]',
    "Show the server's statistics: M commands, L links, C, K, I and Y its lines",
  ),
  summon: {
    ...asking('SUMMON', 'USER', 'Call someone who is not on. On a share it pages them', summon),
    irc: ({ irc }, text) => irc.wire.send(ircLine(['SUMMON', ...text.split(/[@\s]+/)])),
  },
  time: asking('TIME', '[SERVER]', "Show the server's date and time", time),
  trace: asking('TRACE', '[SERVER]', "List the server's links"),
  users: asking('USERS', '[SERVER]', "List who is logged in to the server's machine", everyone),
  version: asking('VERSION', '[SERVER]', "Show the server's version", folder),
  whois: asking('WHOIS', 'NICK', 'Show who someone is', whois),
}
