import { nickOf, addressOf, type Person } from '../../../../shared/common/model/person'
import { spellModes } from '../../../../shared/common/network/modes'
import type { Connection, Network, NetworkEvent } from '../../../../shared/common/network/network'
import type { Rule } from '../../../../shared/common/rules/acts'
import type { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import { describeAccess } from '../../../lib/describe-access'
import { gapWarnings } from '../../../terminal/incomplete'
import type { ChannelEnforcer } from '../channels/channel-enforcer'
import type { HookEvents, HookType } from '../core/hook-events'
import type { DccChats } from '../messaging/dcc-chats'
import type { AccessControl } from '../people/access-control'
import type { FloodGuard } from '../people/flood-guard'
import type { PeopleDirectory } from '../people/people-directory'
import type { BotMessageHandler } from './message-handler'

const nick = ({ handle }: Person): string => nickOf(handle)

interface BotEventHandlerDependencies {
  network: Network
  irc?: IrcNetwork
  /** The channels that the bot is on. Only this class changes the set. */
  joinedChannels: Set<number>
  spies: Map<string, Person>
  hooks: HookEvents
  access: AccessControl
  floodGuard: FloodGuard
  people: PeopleDirectory
  chats: DccChats
  enforcer: ChannelEnforcer
  messageHandler: BotMessageHandler
  log: (text: string) => void
}

/** Receives every event of the network, follows who is where, and tells the enforcer and the hooks. */
export class BotEventHandler {
  /** The server's name for the log and the hooks. It is empty while the bot is not connected. */
  private server = ''
  private lastRename = ''

  constructor(private readonly dependencies: BotEventHandlerDependencies) {}

  onEvent(event: NetworkEvent): void {
    const { network, irc, joinedChannels, enforcer, messageHandler, log } = this.dependencies
    switch (event.type) {
      case 'lines':
        for (const line of event.lines) messageHandler.onLine(line)
        break
      case 'ruled':
        this.onRule(event.rule)
        break
      case 'query':
        messageHandler.onQuery(event)
        break
      case 'connection':
        this.onConnection(event.connection)
        break
      case 'notice':
        log(event.text)
        break
      case 'gaps':
        gapWarnings(event.gaps).forEach(log)
        break
      case 'access':
        if (event.access !== 'open') log(describeAccess(event))
        break
      case 'status':
        if (event.status.membership.state !== 'in') this.onPart(event.channel, network.me)
        else if (!joinedChannels.has(event.channel)) this.onJoin(event.channel, network.me)
        break
      case 'joined':
      case 'left':
        // On a share, the bot's own membership comes in a "status" event. These events only repeat it later.
        if (!irc && event.person.sender === network.me.sender) break
        if (event.type === 'joined') this.onJoin(event.channel, event.person)
        else this.onPart(event.channel, event.person)
        break
      case 'quit':
        this.onQuit(event.person, event.reason)
        break
      case 'renamed':
        this.onRename(event.person, event.formerHandle)
        break
      case 'modes':
        if (!joinedChannels.has(event.channel)) break
        enforcer.onModes(event.channel, event.by, event.changes)
        this.emitHook(
          'mode',
          event.by,
          nick(event.by),
          network.nameOf(event.channel),
          spellModes(event.changes),
        )
        break
      default:
    }
  }

  /** Also call this before leaving the network on purpose. */
  onDisconnect(isIntentional: boolean): void {
    const { irc, joinedChannels, access, spies, hooks } = this.dependencies
    const { server } = this
    this.server = ''
    if (server === '') return
    if (irc) {
      joinedChannels.clear()
      access.forgetIdentification()
      spies.clear()
    }
    hooks.emit('disconnect', {}, server, isIntentional)
  }

  /** Runs no hooks for a person whom the flood guard is ignoring. */
  private emitHook(type: HookType, person: Person, ...args: string[]): void {
    const { floodGuard, hooks } = this.dependencies
    if (!floodGuard.isIgnoring(person)) hooks.emit(type, { person }, ...args)
  }

  private onConnection(connection: Connection): void {
    const { irc, log } = this.dependencies
    if (connection.state === 'online' && this.server === '')
      log(`Connected to ${(this.server = irc?.connection.server?.host ?? 'the shared folder')}`)
    if ('problem' in connection) log(connection.problem)
    // A connection goes straight from online to connecting only when the bot reconnects on purpose.
    if (connection.state === 'offline' || connection.state === 'connecting')
      this.onDisconnect(connection.state === 'connecting')
  }

  private onJoin(channel: number, person: Person): void {
    const { network, joinedChannels, enforcer, log } = this.dependencies
    if (person.sender === network.me.sender) {
      joinedChannels.add(channel)
      log(`Joined ${network.nameOf(channel)}`)
      enforcer.onOwnJoin(channel)
    } else if (joinedChannels.has(channel)) enforcer.onJoin(channel, person)
    if (joinedChannels.has(channel)) this.emitHook('join', person, nick(person), network.nameOf(channel))
  }

  private onPart(channel: number, person: Person): void {
    const { network, joinedChannels } = this.dependencies
    if (!joinedChannels.has(channel)) return
    this.noteDeparture(channel, person)
    this.emitHook('part', person, nick(person), network.nameOf(channel))
  }

  private onQuit(person: Person, reason: string): void {
    const { irc, access, chats, people, spies } = this.dependencies
    if (irc) access.forgetIdentification(person)
    else chats.end(addressOf(person))
    people.noteSeen(person)
    spies.delete(addressOf(person))
    this.emitHook('signoff', person, nick(person), reason)
  }

  private noteDeparture(channel: number, person: Person): void {
    const { network, irc, joinedChannels, access, people, log } = this.dependencies
    people.noteSeen(person)
    if (person.sender === network.me.sender) {
      joinedChannels.delete(channel)
      log(`Left ${network.nameOf(channel)}`)
    } else if (irc && !network.who().some(({ sender }) => sender === person.sender)) {
      // The bot shares no channel with this person any more, so it would not see someone else take their address.
      access.forgetIdentification(person)
    }
  }

  private onRename(person: Person, formerHandle: string): void {
    // A share reports a rename once for each channel.
    const rename = `${person.sender} ${formerHandle} ${person.handle}`
    if (rename === this.lastRename) return
    this.lastRename = rename
    this.dependencies.access.forgetIdentification({
      ...person,
      handle: formerHandle,
      address: person.address?.replace(/^[^!]*/, () => formerHandle),
    })
    this.emitHook('nickname', person, nickOf(formerHandle), nick(person))
  }

  private onRule({ act, by, channel }: Rule): void {
    const { network, enforcer, joinedChannels, log } = this.dependencies
    const isBot = ({ sender }: Person) => sender === network.me.sender
    if (act.act === 'invite' && act.people.some(isBot))
      this.emitHook('invite', by, nick(by), network.nameOf(channel))
    if (act.act !== 'kick' || !joinedChannels.has(channel)) return
    for (const kicked of act.people) {
      enforcer.onKick(channel, kicked, by)
      this.noteDeparture(channel, kicked)
      this.emitHook('kick', by, nick(kicked), nick(by), network.nameOf(channel), act.text)
      if (!isBot(kicked)) continue
      log(`Kicked from ${network.nameOf(channel)} by ${addressOf(by)}`)
      enforcer.rejoinAfterKick(channel)
    }
  }
}
