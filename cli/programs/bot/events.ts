// What the bot makes of the things that happen on its network.
import { isPrivate } from '../../../shared/common/model/channels'
import { messageOf } from '../../../shared/common/model/errors'
import { addressOf, nickOf, personOf, type Line, type Person } from '../../../shared/common/model/line'
import { spellModes } from '../../../shared/common/network/modes'
import type { NetworkEvent } from '../../../shared/common/network/network'
import type { Rule } from '../../../shared/common/rules/acts'
import { splitWord } from '../../../shared/common/text/text'
import { withoutStyles } from '../../../shared/node/irc/lines'
import type { Bot, Cause } from './bot'
import { FRIEND } from './lists'

const OBEYED_KEPT = 1000

type Heard = Cause & { person: Person }

const nick = ({ handle }: Person): string => nickOf(handle)

/** Turns events into hooks, commands and the keeping of channels. */
export class Listener {
  private server = ''
  private lastRename = ''

  /** @param isFresh Tells a line that has just been said from one that has been written again. */
  constructor(
    private readonly bot: Bot,
    private readonly isFresh: (line: Line) => boolean,
  ) {}

  hear(event: NetworkEvent): void {
    const { bot } = this
    const { network, channels } = bot
    switch (event.type) {
      case 'lines':
        for (const line of event.lines) this.hearLine(line)
        break
      case 'ruled':
        this.hearRule(event.rule)
        break
      case 'query':
        this.hearQuery(event)
        break
      case 'connection':
        this.hearConnection(event.connection)
        break
      case 'notice':
        bot.parts.log(event.text)
        break
      case 'status':
        if (event.status.membership.state !== 'in') this.hearPart(event.channel, network.me)
        else if (!channels.has(event.channel)) this.hearJoin(event.channel, network.me)
        break
      case 'joined':
      case 'left':
        // On a share our seat says where we are. The roster only repeats that, later.
        if (!bot.parts.irc && event.person.sender === network.me.sender) break
        if (event.type === 'joined') this.hearJoin(event.channel, event.person)
        else this.hearPart(event.channel, event.person)
        break
      case 'quit':
        this.hearQuit(event.person, event.reason)
        break
      case 'renamed':
        this.hearRename(event.person, event.formerHandle)
        break
      case 'modes':
        if (!channels.has(event.channel)) break
        bot.keeper.onModes(event.channel, event.by, event.changes)
        this.hook('mode', event.by, nick(event.by), network.nameOf(event.channel), spellModes(event.changes))
        break
      default:
    }
  }

  /** Call before leaving a server on purpose. */
  disconnect(isIntentional: boolean): void {
    const { bot, server } = this
    this.server = ''
    if (server === '') return
    if (bot.parts.irc) {
      bot.channels.clear()
      bot.who.forget()
      bot.spies.clear()
    }
    bot.hook('disconnect', {}, server, isIntentional)
  }

  private hook(type: Parameters<Bot['hook']>[0], person: Person, ...args: string[]): void {
    if (!this.bot.guard.isIgnoring(person)) this.bot.hook(type, { person }, ...args)
  }

  private hearConnection(connection: Extract<NetworkEvent, { type: 'connection' }>['connection']): void {
    const { irc, log } = this.bot.parts
    if (connection.state === 'online' && this.server === '')
      log(`Connected to ${(this.server = irc?.wire.server?.host ?? 'the shared folder')}`)
    if ('problem' in connection) log(connection.problem)
    // Only we start a new connection while the old one stands.
    if (connection.state === 'offline' || connection.state === 'connecting')
      this.disconnect(connection.state === 'connecting')
  }

  private hearJoin(channel: number, person: Person): void {
    const { network, channels, keeper, parts } = this.bot
    if (person.sender === network.me.sender) {
      channels.add(channel)
      parts.log(`Joined ${network.nameOf(channel)}`)
      keeper.onArrival(channel)
    } else if (channels.has(channel)) keeper.onJoin(channel, person)
    if (channels.has(channel)) this.hook('join', person, nick(person), network.nameOf(channel))
  }

  private hearPart(channel: number, person: Person): void {
    if (!this.bot.channels.has(channel)) return
    this.seeOff(channel, person)
    this.hook('part', person, nick(person), this.bot.network.nameOf(channel))
  }

  private hearQuit(person: Person, reason: string): void {
    const { who, chats, sightings, spies, parts } = this.bot
    if (parts.irc) who.forget(person)
    else chats.end(addressOf(person))
    sightings.note(person)
    spies.delete(addressOf(person))
    this.hook('signoff', person, nick(person), reason)
  }

  private seeOff(channel: number, person: Person): void {
    const { network, channels, who, parts } = this.bot
    this.bot.sightings.note(person)
    if (person.sender === network.me.sender) {
      channels.delete(channel)
      parts.log(`Left ${network.nameOf(channel)}`)
    } else if (parts.irc && !network.who().some(({ sender }) => sender === person.sender)) {
      // Out of our sight, they could quit and someone else take their place.
      who.forget(person)
    }
  }

  private hearRename(person: Person, formerHandle: string): void {
    // A share tells of it once for each channel.
    const rename = `${person.sender} ${formerHandle} ${person.handle}`
    if (rename === this.lastRename) return
    this.lastRename = rename
    this.bot.who.forget({
      ...person,
      handle: formerHandle,
      address: person.address?.replace(/^[^!]*/, () => formerHandle),
    })
    this.hook('nickname', person, nickOf(formerHandle), nick(person))
  }

  private hearRule({ act, by, channel }: Rule): void {
    const { network, keeper, channels, parts } = this.bot
    const isUs = ({ sender }: Person) => sender === network.me.sender
    if (act.act === 'invite' && act.people.some(isUs))
      this.hook('invite', by, nick(by), network.nameOf(channel))
    for (const kicked of act.act === 'kick' && channels.has(channel) ? act.people : []) {
      keeper.onKick(channel, kicked, by)
      this.seeOff(channel, kicked)
      this.hook(
        'kick',
        by,
        nick(kicked),
        nick(by),
        network.nameOf(channel),
        act.act === 'kick' ? act.text : '',
      )
      if (!isUs(kicked)) continue
      parts.log(`Kicked from ${network.nameOf(channel)} by ${addressOf(by)}`)
      keeper.comeBack(channel)
    }
  }

  private hearQuery({ channel, person, text, isAnswer }: Extract<NetworkEvent, { type: 'query' }>): void {
    const { bot } = this
    const [command, rest] = splitWord(text)
    const cause = { person, channel }
    if (!this.admits(cause)) return
    if (isAnswer) {
      bot.hook('ctcp-reply', cause, nick(person), command, rest)
      return
    }
    bot.hook(
      'ctcp',
      cause,
      nick(person),
      isPrivate(channel) ? bot.nick : bot.network.nameOf(channel),
      command,
      rest,
    )
    if (!bot.parts.irc || !isPrivate(channel) || !/^DCC CHAT /i.test(text)) return
    try {
      bot.chats.accept(person, text, (line, chatCause) => this.hearChat({ ...chatCause, person }, line))
    } catch (error) {
      bot.later(() => bot.reply(cause, messageOf(error)))
    }
  }

  private hearChat(cause: Heard, text: string): void {
    if (!this.admits(cause)) return
    if (!this.bot.commands.hasPassword(text)) this.bot.chats.hear(cause, text)
    this.bot.commands.obey(cause, text)
  }

  /** For all that is meant for the bot. */
  private admits(cause: Heard): boolean {
    const { guard, who, parts } = this.bot
    const { person } = cause
    if (who.rightsOf(person).level >= FRIEND) return true
    if (guard.isIgnoring(person)) return false
    if (!guard.isFlood(person)) return true
    parts.log(`${addressOf(person)} is flooding, and is ignored until they pause.`)
    this.bot.hook('flood', cause, nick(person))
    this.bot.later(() =>
      this.bot.reply(
        cause,
        'That is too much at once. I will listen again when you have paused for half a minute.',
      ),
    )
    return false
  }

  /** On a share a record can be written again, also after our restart. */
  private isFirstTime({ id }: Line): boolean {
    const { memory, irc } = this.bot.parts
    if (irc) return true
    if (memory.value.obeyed.includes(id)) return false
    memory.update({ obeyed: [...memory.value.obeyed, id].slice(-OBEYED_KEPT) })
    this.bot.later(() => memory.flush())
    return true
  }

  private hearLine(line: Line): void {
    const { bot } = this
    const { network, commands, channels, parts } = bot
    const { channel, kind, isNotice, aside } = line
    const isOurs = line.sender === network.me.sender
    if ((!isPrivate(channel) && !channels.has(channel)) || !this.isFresh(line)) return
    const cause = { person: { ...personOf(line), address: line.address }, channel }
    const [from, to, text] = [
      nick(line),
      isPrivate(channel) ? bot.nick : network.nameOf(channel),
      withoutStyles(line.text),
    ]
    if (kind === 'topic' && !isPrivate(channel)) {
      bot.keeper.onTopic(channel, line.text)
      if (isOurs || line.origin !== 'bot') this.hook('topic', cause.person, from, to, text)
      return
    }
    if (isOurs || line.origin === 'bot') return
    bot.sightings.note(cause.person)
    if (!isPrivate(channel) && bot.keeper.keepsOut(channel, cause.person)) return
    // What is sealed to a meeting's leader or conference is not for scripts to repeat. But users may command a leader.
    const isSealed = aside !== undefined && aside.scope !== 'person'
    if (isSealed && !(aside.scope === 'leader' && bot.isTrusted(cause.person))) return

    const isToUs = isPrivate(channel) || aside?.scope === 'person'
    const isCommand = kind === 'say' && !isNotice && !line.fromFile && commands.isCommand(text, isToUs)
    const heard = isToUs ? { ...cause, channel: undefined } : cause
    if ((isToUs || isCommand) && !(this.admits(heard) && this.isFirstTime(line))) return
    if (!isSealed && !commands.hasPassword(text) && !bot.guard.isIgnoring(cause.person)) {
      if (!parts.irc)
        bot.hook('raw', heard, `:${addressOf(line)} ${isNotice ? 'NOTICE' : 'PRIVMSG'} ${to} :${text}`)
      if (kind !== 'say') bot.hook('action', heard, from, to, text)
      else if (!isToUs) bot.hook(isNotice ? 'public-notice' : 'public', heard, from, to, text)
      else this.hearPrivate(heard, text, isNotice === true)
    }
    if (isCommand) commands.obey(heard, text)
  }

  private hearPrivate(cause: Heard, text: string, isNotice: boolean): void {
    const { bot } = this
    const { person } = cause
    bot.hook(isNotice ? 'notice' : 'message', cause, nick(person), text)
    if (isNotice) return
    if (!bot.parts.irc) bot.chats.hear(cause, text)
    for (const spy of bot.spies.values())
      if (spy.sender !== person.sender && bot.isTrusted(spy))
        bot.later(() => bot.reply({ person: spy, isCounted: true }, `*${nick(person)}* ${text}`))
  }
}
