// What the client shows of the things that happen.
import { isPrivate } from '../../../shared/common/model/channels'
import type { Client } from '../../../shared/common/commands/client/client'
import { isSignalled } from '../../../shared/common/commands/client/preferences'
import { addressOf, nickOf, refOf, type Line, type Person } from '../../../shared/common/model/line'
import { spellModes, wholeMask } from '../../../shared/common/network/modes'
import type { NetworkEvent } from '../../../shared/common/network/network'
import type { Rule } from '../../../shared/common/rules/acts'
import { isAmong } from '../../../shared/common/rules/authority'
import { describeAside, describeRule } from '../../../shared/common/rules/describe'
import type { ChannelStatus } from '../../../shared/common/rules/channel-status'
import { describeReach } from '../../../shared/common/rules/audience'
import { splitLines } from '../../../shared/common/text/text'
import { wordsOf } from '../../../shared/common/network/transcript'
import { matchesWildcards } from '../../../shared/common/text/wildcards'
import { PAGING } from '../../../shared/node/pager/call-out'
import { amendmentText, ROLL_MARK } from '../../terminal/line-text'
import type { Chat } from './chat'

const isIgnored = ({ ignored }: Chat, person: Person): boolean =>
  ignored.some(
    (mask) => matchesWildcards(wholeMask(mask), addressOf(person)) || matchesWildcards(mask, nameOf(person)),
  )

const nameOf = ({ handle, via }: Person): string => nickOf(handle) + (via ? `/${nickOf(via.handle)}` : '')

function textOf(chat: Chat, line: Line): string {
  const { channel, kind, to, aside, isNotice } = line
  const isOurs = line.sender === chat.network.me.sender
  const place = isPrivate(channel) || channel === chat.channels.at(-1) ? '' : `:${chat.nameOf(channel)}`
  const name = `${nameOf(line)}${place}${aside ? ` [${describeAside(aside)}]` : ''}`
  const words = splitLines(wordsOf(line)).join('\n    ')
  if (kind === 'topic')
    return `*** ${nameOf(line)} has ${words === '' ? 'cleared' : 'set'} the topic of ${chat.nameOf(channel)}${words && `: ${words}`}`
  if (kind === 'roll') return `${ROLL_MARK}${name} rolls ${words}`
  const start = to && isOurs ? `-> ${isNotice ? '-' : '*'}${nameOf(to)}${isNotice ? '-' : '*'} ` : ''
  if (kind !== 'say')
    return `${start}${to && !isOurs ? '*> ' : '* '}${name}${kind === 'noise' ? ':' : ''} ${words}`
  return start === '' ? `${isNotice ? `-${name}-` : to ? `*${name}*` : `<${name}>`} ${words}` : start + words
}

export function showLine(chat: Chat, line: Line, isNew = true): void {
  const { network, screen, flags, habits, config } = chat
  const isOurs = line.sender === network.me.sender
  if (isIgnored(chat, line)) return
  chat.show(textOf(chat, line), { isBold: isOurs && flags.bold })
  chat.remember(nameOf(line), line.text)
  if (isOurs || !isNew) return
  if (line.to && line.kind === 'action' && line.text === PAGING)
    chat.broadcast(`${line.handle} ${PAGING}`, true)
  if ((line.beep && config.settings.Sound.value) || isSignalled(habits.signal, line)) screen.beep()
  if (line.to && !chat.isOnIrc)
    network.amend(line.channel, { kind: 'read', target: refOf(line), text: '' }).catch(() => undefined)
}

function tellWhereNow(chat: Chat): void {
  if (chat.channels.length > 0) chat.tell(`You are talking on ${chat.nameOf(chat.channel)}.`)
}

function showRule(chat: Chat, rule: Rule): void {
  const { act, by, channel } = rule
  const isAboutUs = 'people' in act && isAmong(act.people, chat.network.me)
  const text = act.act === 'invite' && isAboutUs ? `${by.handle} invites you` : describeRule(rule)
  if (text !== undefined && !(isIgnored(chat, by) && act.act === 'invite'))
    chat.tell(`${chat.nameOf(channel)}: ${text}`)
  if (act.act !== 'kick' || !isAboutUs) return
  chat.channels = chat.channels.filter((other) => other !== channel)
  tellWhereNow(chat)
}

export function eventShower(chat: Chat, client: Client): (event: NetworkEvent) => void {
  const rooms = new Map<number, ChannelStatus>()
  let lastRename = ''

  function showRoom(channel: number, room: ChannelStatus): void {
    const { membership: seat, intro, meeting } = room
    const [before, name, { me }] = [rooms.get(channel), chat.nameOf(channel), chat.network]
    rooms.set(channel, room)
    if (seat.state !== before?.membership.state) {
      const wasCurrent = chat.channels.at(-1) === channel
      chat.channels = chat.channels
        .filter((other) => other !== channel)
        .concat(seat.state === 'in' ? channel : [])
      if (seat.state === 'in')
        chat.tell(`You are on ${name}${room.alias ? `, as ${room.alias}` : ''}.${intro ? `\n${intro}` : ''}`)
      if (seat.state === 'barred') chat.tell(`${name}: ${seat.text}`)
      if (seat.state === 'barred' && wasCurrent) tellWhereNow(chat)
    }
    const reach = describeReach(meeting, me)
    if (reach !== describeReach(before?.meeting, me))
      chat.tell(`${name}: ${reach ?? 'Everyone sees what you say again.'}`)
  }

  return (event) => {
    const isOurs = 'person' in event && event.person.sender === chat.network.me.sender
    chat.screen.update()
    if (event.type === 'query' && event.isAnswer && client.takeAnswer(event.person, event.text)) return
    if ('person' in event && !isOurs && isIgnored(chat, event.person)) return
    const isHere = 'channel' in event && chat.channels.includes(Number(event.channel))
    switch (event.type) {
      case 'lines':
        for (const line of event.lines)
          if (isPrivate(line.channel) || chat.isOnIrc || chat.channels.includes(line.channel))
            showLine(chat, line)
        break
      case 'amended':
        for (const each of event.amendments) {
          const text = isIgnored(chat, each) ? undefined : amendmentText(each)
          if (text !== undefined) chat.tell(text.replace(/^-+ /, ''))
        }
        break
      case 'joined':
        if (isOurs && !chat.channels.includes(event.channel)) chat.channels.push(event.channel)
        if (isOurs) chat.tell(`You are on ${chat.nameOf(event.channel)}.`)
        else if (isHere)
          chat.tell(
            `${nameOf(event.person)}${event.person.address?.replace(/^[^!]*!(.*)/, ' ($1)') ?? ''} has joined ${chat.nameOf(event.channel)}`,
          )
        break
      case 'left':
        if (isHere || isOurs)
          chat.tell(
            `${isOurs ? 'You have' : `${nameOf(event.person)} has`} left ${chat.nameOf(event.channel)}${event.reason ? ` (${event.reason})` : ''}`,
          )
        break
      case 'quit': {
        const reason = chat.flags.nokill ? event.reason.replace(/^.*\bkilled\b.*$/is, 'killed') : event.reason
        if (chat.isOnIrc) chat.tell(`${nameOf(event.person)} has quit${reason && ` (${reason})`}`)
        break
      }
      case 'renamed': {
        const text = `${nickOf(event.formerHandle)} is now ${nameOf(event.person)}`
        if (chat.query?.toLowerCase() === event.formerHandle.toLowerCase() && chat.isOnIrc)
          chat.query = event.person.handle
        if (chat.isOnIrc || (isHere && text !== lastRename)) chat.tell((lastRename = text))
        break
      }
      case 'modes':
        if (chat.isOnIrc)
          chat.tell(
            `${nameOf(event.by)} has set ${spellModes(event.changes)} on ${chat.nameOf(event.channel)}`,
          )
        if (isSignalled(chat.habits.signal, 'modes')) chat.screen.beep()
        break
      case 'ruled':
        showRule(chat, event.rule)
        break
      case 'status':
        showRoom(event.channel, event.status)
        break
      case 'query':
        chat.tell(`CTCP ${event.isAnswer ? 'answer' : 'request'} from ${nameOf(event.person)}: ${event.text}`)
        break
      case 'roster':
        void client.checkWatched()
        break
      case 'notice': {
        const text = chat.flags.nokill
          ? event.text.replace(/^.*\bKILL message for (\S+?)\.? .*$/s, '$1 was killed')
          : event.text
        chat.broadcast(text)
        if (!chat.isOnIrc) chat.tell(text)
        break
      }
      case 'connection': {
        const [before, now] = [chat.connection, (chat.connection = event.connection)]
        if ('problem' in now && !('problem' in before && before.problem === now.problem))
          chat.complain(now.problem)
        if ('problem' in before && now.state === 'online') chat.tell('The shared folder is back.')
        break
      }
      default:
    }
  }
}
