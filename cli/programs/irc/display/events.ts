// What the client shows of the things that happen.
import { isPrivate } from '../../../../shared/common/model/channels'
import type { Client } from '../../../../shared/common/commands/client/client'
import { isSignalled } from '../../../../shared/common/commands/client/preferences'
import { addressOf, nickOf, refOf, type Line, type Person } from '../../../../shared/common/model/line'
import { spellModes, wholeMask } from '../../../../shared/common/network/modes'
import type { NetworkEvent } from '../../../../shared/common/network/network'
import type { Rule } from '../../../../shared/common/rules/acts'
import { isAmong } from '../../../../shared/common/rules/authority'
import { describeAside, describeRule } from '../../../../shared/common/rules/describe'
import type { ChannelStatus } from '../../../../shared/common/rules/channel-status'
import { describeReach } from '../../../../shared/common/rules/audience'
import { splitLines } from '../../../../shared/common/text/text'
import { wordsOf } from '../../../../shared/common/network/transcript'
import { matchesWildcards } from '../../../../shared/common/text/wildcards'
import { PAGING } from '../../../../shared/node/pager/call-out'
import { amendmentText, ROLL_MARK } from '../../../terminal/line-text'
import type { ClientSession } from '../session/session'

const isIgnored = ({ ignored }: ClientSession, person: Person): boolean =>
  ignored.some(
    (mask) => matchesWildcards(wholeMask(mask), addressOf(person)) || matchesWildcards(mask, nameOf(person)),
  )

const nameOf = ({ handle, via }: Person): string => nickOf(handle) + (via ? `/${nickOf(via.handle)}` : '')

function formatLine(session: ClientSession, line: Line): string {
  const { channel, kind, to, aside, isNotice } = line
  const isOurs = line.sender === session.network.me.sender
  const destination =
    isPrivate(channel) || channel === session.channels.at(-1) ? '' : `:${session.nameOf(channel)}`
  const name = `${nameOf(line)}${destination}${aside ? ` [${describeAside(aside)}]` : ''}`
  const words = splitLines(wordsOf(line)).join('\n    ')
  if (kind === 'topic')
    return `*** ${nameOf(line)} has ${words === '' ? 'cleared' : 'set'} the topic of ${session.nameOf(channel)}${words && `: ${words}`}`
  if (kind === 'roll') return `${ROLL_MARK}${name} rolls ${words}`
  const start = to && isOurs ? `-> ${isNotice ? '-' : '*'}${nameOf(to)}${isNotice ? '-' : '*'} ` : ''
  if (kind !== 'say')
    return `${start}${to && !isOurs ? '*> ' : '* '}${name}${kind === 'noise' ? ':' : ''} ${words}`
  return start === '' ? `${isNotice ? `-${name}-` : to ? `*${name}*` : `<${name}>`} ${words}` : start + words
}

export function showIrcLine(session: ClientSession, line: Line, isNew = true): void {
  const { network, screen, flags, preferences, config } = session
  const isOurs = line.sender === network.me.sender
  if (isIgnored(session, line)) return
  session.show(formatLine(session, line), { isBold: isOurs && flags.bold })
  session.addRecent(nameOf(line), line.text)
  if (isOurs || !isNew) return
  if (line.to && line.kind === 'action' && line.text === PAGING)
    session.broadcast(`${line.handle} ${PAGING}`, true)
  if ((line.beep && config.settings.Sound.value) || isSignalled(preferences.signal, line)) screen.beep()
  if (line.to && !session.isOnIrc)
    network.amend(line.channel, { kind: 'read', target: refOf(line), text: '' }).catch(() => undefined)
}

function showCurrentChannel(session: ClientSession): void {
  if (session.channels.length > 0) session.tell(`You are talking on ${session.nameOf(session.channel)}.`)
}

function showRule(session: ClientSession, rule: Rule): void {
  const { act, by, channel } = rule
  const isAboutUs = 'people' in act && isAmong(act.people, session.network.me)
  const text = act.act === 'invite' && isAboutUs ? `${by.handle} invites you` : describeRule(rule)
  if (text !== undefined && !(isIgnored(session, by) && act.act === 'invite'))
    session.tell(`${session.nameOf(channel)}: ${text}`)
  if (act.act !== 'kick' || !isAboutUs) return
  session.channels = session.channels.filter((other) => other !== channel)
  showCurrentChannel(session)
}

export function createEventDisplay(session: ClientSession, runner: Client): (event: NetworkEvent) => void {
  const statuses = new Map<number, ChannelStatus>()
  let lastRename = ''

  function showStatus(channel: number, status: ChannelStatus): void {
    const { membership, intro, meeting } = status
    const [before, name, { me }] = [statuses.get(channel), session.nameOf(channel), session.network]
    statuses.set(channel, status)
    if (membership.state !== before?.membership.state) {
      const wasCurrent = session.channels.at(-1) === channel
      session.channels = session.channels
        .filter((other) => other !== channel)
        .concat(membership.state === 'in' ? channel : [])
      if (membership.state === 'in')
        session.tell(
          `You are on ${name}${status.alias ? `, as ${status.alias}` : ''}.${intro ? `\n${intro}` : ''}`,
        )
      if (membership.state === 'barred') session.tell(`${name}: ${membership.text}`)
      if (membership.state === 'barred' && wasCurrent) showCurrentChannel(session)
    }
    const reach = describeReach(meeting, me)
    if (reach !== describeReach(before?.meeting, me))
      session.tell(`${name}: ${reach ?? 'Everyone sees what you say again.'}`)
  }

  return (event) => {
    const isOurs = 'person' in event && event.person.sender === session.network.me.sender
    session.screen.update()
    if (event.type === 'query' && event.isAnswer && runner.takeAnswer(event.person, event.text)) return
    if ('person' in event && !isOurs && isIgnored(session, event.person)) return
    const isHere = 'channel' in event && session.channels.includes(Number(event.channel))
    switch (event.type) {
      case 'lines':
        for (const line of event.lines)
          if (isPrivate(line.channel) || session.isOnIrc || session.channels.includes(line.channel))
            showIrcLine(session, line)
        break
      case 'amended':
        for (const each of event.amendments) {
          const text = isIgnored(session, each) ? undefined : amendmentText(each)
          if (text !== undefined) session.tell(text.replace(/^-+ /, ''))
        }
        break
      case 'joined':
        if (isOurs && !session.channels.includes(event.channel)) session.channels.push(event.channel)
        if (isOurs) session.tell(`You are on ${session.nameOf(event.channel)}.`)
        else if (isHere)
          session.tell(
            `${nameOf(event.person)}${event.person.address?.replace(/^[^!]*!(.*)/, ' ($1)') ?? ''} has joined ${session.nameOf(event.channel)}`,
          )
        break
      case 'left':
        if (isHere || isOurs)
          session.tell(
            `${isOurs ? 'You have' : `${nameOf(event.person)} has`} left ${session.nameOf(event.channel)}${event.reason ? ` (${event.reason})` : ''}`,
          )
        break
      case 'quit': {
        const reason = session.flags.nokill
          ? event.reason.replace(/^.*\bkilled\b.*$/is, 'killed')
          : event.reason
        if (session.isOnIrc) session.tell(`${nameOf(event.person)} has quit${reason && ` (${reason})`}`)
        break
      }
      case 'renamed': {
        const text = `${nickOf(event.formerHandle)} is now ${nameOf(event.person)}`
        if (session.query?.toLowerCase() === event.formerHandle.toLowerCase() && session.isOnIrc)
          session.query = event.person.handle
        if (session.isOnIrc || (isHere && text !== lastRename)) session.tell((lastRename = text))
        break
      }
      case 'modes':
        if (session.isOnIrc)
          session.tell(
            `${nameOf(event.by)} has set ${spellModes(event.changes)} on ${session.nameOf(event.channel)}`,
          )
        if (isSignalled(session.preferences.signal, 'modes')) session.screen.beep()
        break
      case 'ruled':
        showRule(session, event.rule)
        break
      case 'status':
        showStatus(event.channel, event.status)
        break
      case 'query':
        session.tell(
          `CTCP ${event.isAnswer ? 'answer' : 'request'} from ${nameOf(event.person)}: ${event.text}`,
        )
        break
      case 'roster':
        void runner.checkWatched()
        break
      case 'notice': {
        const text = session.flags.nokill
          ? event.text.replace(/^.*\bKILL message for (\S+?)\.? .*$/s, '$1 was killed')
          : event.text
        session.broadcast(text)
        if (!session.isOnIrc) session.tell(text)
        break
      }
      case 'connection': {
        const [before, now] = [session.connection, (session.connection = event.connection)]
        if ('problem' in now && !('problem' in before && before.problem === now.problem))
          session.showError(now.problem)
        if ('problem' in before && now.state === 'online') session.tell('The shared folder is back.')
        break
      }
      default:
    }
  }
}
