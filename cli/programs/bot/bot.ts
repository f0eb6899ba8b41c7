import pLimit from 'p-limit'
import { isPrivate, type Channel } from '../../../shared/common/model/channels'
import { messageOf, Refusal } from '../../../shared/common/model/errors'
import { comparableHandle } from '../../../shared/common/model/handles'
import { addressOf, nickOf, personOf, type Person, type Speech } from '../../../shared/common/model/line'
import { nameOn, type Network } from '../../../shared/common/network/network'
import type { IrcNetwork } from '../../../shared/node/irc/irc-network'
import { Gate } from '../../../shared/node/util/loop'
import type { QueryAnswerer } from '../../../shared/node/util/query-answerer'
import { Bans } from './bans'
import { Commands } from './commands/table'
import type { Conf } from './conf'
import { Chats } from './dcc'
import { Guard } from './guard'
import { ChannelEnforcer } from './channel-enforcer'
import { USER, type Lists } from './lists'
import type { Memory, Store } from './memory'
import type { HookType } from './scheme/hooks'
import { Scripts } from './scheme/scripts'
import { Sightings } from './sightings'
import { Who } from './who'

const MAX_WAITING = 1000

export interface BotParts {
  network: Network
  /** The same network, where it is IRC: for the commands that concern servers. */
  irc?: IrcNetwork
  answerer: QueryAnswerer
  conf: Conf
  /** Of the config file. */
  folder: string
  lists: Lists
  memory: Memory
  store: Store
  showsBacktraces: boolean
  log: (text: string) => void
}

/** What has set something off. It is handed on to all that follows from it. */
export interface Cause {
  person?: Person
  /** Where they said it. */
  channel?: Channel
  /** It came over DCC CHAT. */
  chat?: string
  /** An answer to it has been counted already, or need not be. */
  isCounted?: boolean
  /** It is something that we have sent, so what follows sets off no more hooks for that. */
  isOurOwn?: boolean
}

/** A bot on one network: its parts, and the ways in which it speaks. */
export class Bot {
  readonly network: Network
  readonly who: Who
  readonly guard = new Guard()
  readonly sightings: Sightings
  readonly bans = new Bans(this)
  readonly keeper: ChannelEnforcer
  readonly chats: Chats
  readonly commands: Commands
  readonly scripts: Scripts
  readonly death = new Gate()
  farewell = 'Leaving'
  /** Those that we are on. */
  readonly channels = new Set<number>()
  /** By address, those who get a copy of our private messages. */
  readonly spies = new Map<string, Person>()
  private readonly inTurn = pLimit(1)

  constructor(readonly parts: BotParts) {
    this.network = parts.network
    this.who = new Who(parts.lists, !parts.irc, (name) => this.spellingsOf(name))
    this.sightings = new Sightings(!parts.irc)
    this.keeper = new ChannelEnforcer(this)
    this.chats = new Chats(this)
    this.commands = new Commands(this)
    this.scripts = new Scripts(this)
  }

  get nick(): string {
    return nickOf(this.network.me.handle)
  }

  /** Things are done one after another, in the order asked. A failure is logged. */
  later(work: () => unknown, what = 'The bot'): void {
    const report = (error: unknown) => this.parts.log(`${what}: ${messageOf(error)}`)
    if (this.inTurn.pendingCount >= MAX_WAITING)
      report(`${MAX_WAITING} things are waiting already, so one more is dropped.`)
    else this.inTurn(work).catch(report)
  }

  /** Resolves when all that has been asked for so far is done. */
  settle(): Promise<void> {
    return this.inTurn(() => undefined)
  }

  hook(type: HookType, cause: Cause, ...args: (string | boolean)[]): void {
    this.scripts.runHooks(type, cause, args)
  }

  /** By the names that they have there. */
  peopleOn(channel?: number): Person[] {
    const members = this.network
      .who()
      .filter(({ channels }) => channel === undefined || channels.includes(channel))
    return members.map((member) => ({
      ...personOf(member),
      address: member.address,
      handle: nameOn(member, channel ?? 0),
    }))
  }

  /** Throws a `Refusal` if more than one has that nick. */
  personCalled(nick: string, channel?: number): Person | undefined {
    const [person, other] = this.peopleOn(channel).filter(
      ({ handle }) => comparableHandle(nickOf(handle)) === comparableHandle(nick),
    )
    if (other) throw new Refusal(`More than one is called ${nick}. Give a mask.`)
    return person
  }

  /** The same, or else someone who was here. */
  personKnownAs(nick: string): Person | undefined {
    return this.personCalled(nick) ?? this.sightings.find(nick)
  }

  /** What a channel is remembered under. On a share its number, since a site can rename it. */
  keyOf(channel: number): string {
    return this.parts.irc ? this.network.nameOf(channel).toLowerCase() : `#${channel}`
  }

  /** To a channel or a nick. */
  async send(target: string, said: Partial<Speech> & { text: string }, cause: Cause): Promise<void> {
    if (!this.mayAnswer(cause)) return
    const { channel, aside } = await this.placeCalled(target, cause)
    await this.network.say(channel, { beep: false, color: false, origin: 'bot', aside, ...said })
    if (cause.isOurOwn || said.isNotice) return
    const type =
      said.kind === 'action' ? 'send/action' : /^[#&]/.test(target) ? 'send/public' : 'send/message'
    this.hook(type, { ...cause, isOurOwn: true }, this.nick, target, said.text)
  }

  async query(target: string, text: string, isAnswer: boolean, cause: Cause): Promise<void> {
    if (this.mayAnswer(cause))
      await this.network.query((await this.placeCalled(target, cause)).channel, text, isAnswer)
  }

  /** To whoever has given a command, and as far as possible to them alone. */
  async reply(cause: Cause, text: string): Promise<void> {
    const { person, channel, chat } = cause
    if (chat !== undefined) return this.chats.send(chat, text, cause)
    if (!person) {
      this.parts.log(text)
      return
    }
    await this.send(nickOf(person.handle), { text, isNotice: true }, cause).catch((error: unknown) => {
      // A site can turn private messages off.
      if (this.parts.irc || typeof channel !== 'number') throw error
      return this.send(
        this.network.nameOf(channel),
        { text: `${person.handle}: ${text}`, isNotice: true },
        cause,
      )
    })
  }

  /** False once we have answered them so often that they must be a program which answers us. */
  mayAnswer(cause: Cause): boolean {
    const { person, isCounted } = cause
    if (!person || isCounted) return true
    if (!this.guard.isLoop(person, this.isTrusted(person))) return (cause.isCounted = true)
    this.parts.log(`${addressOf(person)} answers every answer, as a program would, and gets none this time.`)
    return false
  }

  isTrusted(person: Person): boolean {
    return this.who.rightsOf(person).level >= USER
  }

  private async placeCalled(
    target: string,
    { person, channel }: Cause,
  ): Promise<Pick<Speech, 'aside'> & { channel: Channel }> {
    if (/^[#&]/.test(target)) return { channel: this.network.channelCalled(target) }
    if (this.parts.irc) return { channel: await this.network.privateChannelWith(target) }
    // Whoever has just spoken under that name is meant, whoever else has it.
    const isTheCause = person && nickOf(person.handle) === target
    const meant = isTheCause ? person : this.personCalled(target)
    if (!meant?.via) return { channel: await this.network.privateChannelWith(meant?.sender ?? target) }
    const [door] = this.network.who().find(({ sender }) => sender === meant.sender)?.channels ?? []
    if (door !== undefined) return { channel: door, aside: { scope: 'person', to: [meant] } }
    throw new Refusal(
      `${target} is relayed${channel === undefined || isPrivate(channel) ? '' : ' by a link'}, and cannot be written to in private.`,
    )
  }

  /** On a share, a channel has a number and perhaps a name. */
  private spellingsOf(name: string): string[] {
    if (this.parts.irc || /[*?]/.test(name)) return [name]
    try {
      const channel = this.network.channelCalled(name)
      return [this.network.nameOf(channel), `#${channel}`, `#${String(channel).padStart(2, '0')}`]
    } catch {
      return [name]
    }
  }
}
