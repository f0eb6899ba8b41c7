import { isRefusal, Refusal } from '../../../shared/common/model/errors'
import { addressOf, nickOf, type Person } from '../../../shared/common/model/line'
import { SHARE_MODES, type ModeChange } from '../../../shared/common/network/modes'
import { matchesWildcards } from '../../../shared/common/text/wildcards'
import { TokenBucket } from '../../../shared/node/util/token-bucket'
import type { Bot } from './bot'
import { MASTER, NO_BAN, NO_DEBAN, NO_DEOP, NO_JOIN, NO_KICK, NO_OP } from './lists'
import { withValue } from './memory'

const REJOIN_MS = 30_000

/** Looks after channels: their modes and topics, and the people whom the lists name. */
export class ChannelEnforcer {
  /** By channel. Two bots that want different things must not fight for ever. */
  private readonly efforts = new Map<number, TokenBucket>()
  private readonly lacksInitialModes = new Set<number>()

  /** The channels that we are to be on, with their keys. */
  private readonly wanted = new Map<number, string | undefined>()
  private readonly rejoining = setInterval(() => {
    for (const channel of this.wanted.keys())
      if (!this.bot.channels.has(channel)) this.bot.later(() => this.join(channel))
  }, REJOIN_MS).unref()

  constructor(private readonly bot: Bot) {}

  stop(): void {
    clearInterval(this.rejoining)
  }

  /** It is tried again for as long as the network keeps us out. */
  join(channel: number, key?: string): void {
    this.wanted.set(channel, key || this.wanted.get(channel))
    this.bot.network.join(channel, this.bot.parts.irc ? this.wanted.get(channel) : '')
  }

  part(channel: number): void {
    this.wanted.delete(channel)
    this.bot.network.leave(channel)
  }

  cycle(channel: number): void {
    this.bot.network.leave(channel)
    this.join(channel)
  }

  /** After a kick. */
  comeBack(channel: number): void {
    this.enforce(channel, () => (this.bot.parts.irc ? this.join(channel) : this.cycle(channel)))
  }

  /** Treats everyone there as if they had just come. */
  lookOver(channel: number): void {
    for (const person of this.bot.peopleOn(channel))
      if (person.sender !== this.bot.network.me.sender) this.onJoin(channel, person)
  }

  /** What bans one person. On a share that is their key, and on IRC their user and host. */
  maskFor(person: Person): string {
    return `*!${this.bot.parts.irc ? addressOf(person).replace(/^[^!]*!~?/, '*') : `*@${person.sender}`}`
  }

  /** The strongest that anyone has whom this mask could hit. */
  protectionOf(channel: number, mask: string): number {
    const { who, network, parts } = this.bot
    const name = network.nameOf(channel)
    const present = this.bot.peopleOn(channel).filter((person) => matchesWildcards(mask, addressOf(person)))
    const listed = who
      .on(parts.lists.users.entries, name)
      .filter((entry) => matchesWildcards(mask, entry.mask))
    const isUs = matchesWildcards(mask, addressOf(network.me))
    return Math.max(
      isUs ? NO_DEOP : 0,
      ...[...present.map((person) => who.rightsOf(person, name)), ...listed].map(
        ({ protection }) => protection,
      ),
    )
  }

  keptOn(channel: number): string {
    const { conf, memory } = this.bot.parts
    const kept = new Map(memory.value.keptModes).get(this.bot.keyOf(channel))
    return this.meaningful(
      kept ??
        conf.channels.find(({ name }) => this.bot.network.channelCalled(name) === channel)?.keptModes ??
        '',
    )
  }

  lockedTopicOf(channel: number): string | undefined {
    return new Map(this.bot.parts.memory.value.lockedTopics).get(this.bot.keyOf(channel))
  }

  async keep(channel: number, modes: string): Promise<void> {
    const { memory } = this.bot.parts
    await this.restoreModes(channel, modes)
    memory.update({ keptModes: withValue(memory.value.keptModes, this.bot.keyOf(channel), modes) })
  }

  lockTopic(channel: number, topic: string | undefined): void {
    const { memory } = this.bot.parts
    memory.update({ lockedTopics: withValue(memory.value.lockedTopics, this.bot.keyOf(channel), topic) })
  }

  /** On a share there are operators only in a meeting. So there we take the chair, and leave it when nothing needs it. */
  async asOperator(channel: number, work: () => Promise<void>): Promise<void> {
    const { network, parts } = this.bot
    if (parts.irc) return work()
    if (network.modesOf(channel).operators.length === 0)
      await network.setModes(channel, `+o ${network.me.sender}`).catch((error: unknown) => {
        if (!isRefusal(error, 'not-a-leader')) throw error
        throw new Refusal(`For that, CB_SITE.CFG needs the bot's key: Leaders=${network.me.sender}`)
      })
    try {
      await work()
    } finally {
      const { flags, operators, bans } = network.modesOf(channel)
      const isIdle = flags === '' && bans.length === 0 && operators.join() === this.bot.nick
      if (isIdle) await network.setModes(channel, `-o ${network.me.sender}`)
    }
  }

  setModes(channel: number, modes: string): Promise<void> {
    return this.asOperator(channel, () => this.bot.network.setModes(channel, modes))
  }

  setOperator(channel: number, { handle, sender }: Person, on: boolean): Promise<void> {
    return this.setModes(channel, `${on ? '+' : '-'}o ${this.bot.parts.irc ? handle : sender}`)
  }

  kick(channel: number, people: Person[], text: string): Promise<void> {
    return this.asOperator(channel, () => this.bot.network.rule(channel, { act: 'kick', people, text }))
  }

  onArrival(channel: number): void {
    this.lacksInitialModes.add(channel)
    this.setUp(channel)
  }

  onJoin(channel: number, person: Person): void {
    const { who, network } = this.bot
    const name = network.nameOf(channel)
    const isOpped = who.rightsOf(person, name).isAutoOp && (who.shitOf(person, name)?.level ?? 0) < NO_OP
    if (!this.keepsOut(channel, person) && isOpped && !this.isOperator(channel, person.handle))
      this.enforce(channel, () => this.setOperator(channel, person, true), false)
  }

  /** Bans and kicks them if the ban list says so. On a share someone can speak without having joined. */
  keepsOut(channel: number, person: Person): boolean {
    const { who, network } = this.bot
    const shit = who.shitOf(person, network.nameOf(channel))
    if (!shit || shit.level < NO_JOIN || who.rightsOf(person, network.nameOf(channel)).protection > 0)
      return false
    this.enforce(channel, () => this.kickBan(channel, person, shit.mask, shit.reason, shit.expires), false)
    return true
  }

  onKick(channel: number, kicked: Person, by: Person): void {
    const rightsOf = (person: Person) => this.bot.who.rightsOf(person, this.bot.network.nameOf(channel))
    const isAbove =
      by.sender === this.bot.network.me.sender ||
      rightsOf(by).level >= MASTER ||
      rightsOf(by).protection >= NO_KICK
    if (rightsOf(kicked).protection >= NO_KICK && !isAbove)
      this.enforce(channel, () =>
        this.kickBan(channel, by, this.maskFor(by), `${kicked.handle} is protected`),
      )
  }

  onTopic(channel: number, text: string): void {
    const topic = this.lockedTopicOf(channel)
    if (topic === undefined || topic === text) return
    this.enforce(channel, () =>
      this.bot.network.say(channel, { kind: 'topic', text: topic, beep: false, color: false, origin: 'bot' }),
    )
  }

  onModes(channel: number, by: Person, changes: readonly ModeChange[]): void {
    if (by.sender === this.bot.network.me.sender) return
    for (const change of changes) this.answerMode(channel, change)
    // When a meeting on a share ends, so do the rules that we had made in it.
    if (!this.bot.parts.irc && this.bot.network.modesOf(channel).operators.length === 0) this.setUp(channel)
  }

  private answerMode(channel: number, { on, letter, value = '' }: ModeChange): void {
    const { who, network, parts } = this.bot
    const name = network.nameOf(channel)
    const person =
      letter === 'o' ? this.bot.peopleOn(channel).find(({ handle }) => nickOf(handle) === value) : undefined
    const isForGood = (mask: string) =>
      who.on(parts.lists.shit.entries, name).some((entry) => entry.level >= NO_DEBAN && entry.mask === mask)
    if (person?.sender === network.me.sender) {
      if (on) this.setUp(channel)
    } else if (person) {
      const isWanted =
        who.rightsOf(person, name).protection >= NO_DEOP ||
        (on && (who.shitOf(person, name)?.level ?? 0) < NO_OP)
      if (isWanted !== on) this.enforce(channel, () => this.setOperator(channel, person, isWanted))
    } else if (letter === 'b' && on) {
      if (this.protectionOf(channel, value) >= NO_BAN)
        this.enforce(channel, () => this.bot.bans.lift(channel, value))
    } else if (letter === 'b') {
      if (isForGood(value)) this.enforce(channel, () => this.bot.bans.set(channel, value))
      else if (parts.irc ?? network.modesOf(channel).operators.length > 0)
        this.bot.later(() => this.bot.bans.forget(channel, value))
    } else if (!on && this.keptOn(channel).includes(letter))
      this.enforce(channel, () => this.restoreModes(channel, this.keptOn(channel)))
  }

  /** Puts in force all that should be, once we can. */
  private setUp(channel: number): void {
    const { conf, irc } = this.bot.parts
    const { network } = this.bot
    if (irc && !this.isOperator(channel, network.me.handle)) return
    const { initialModes = '' } =
      (this.lacksInitialModes.delete(channel) &&
        conf.channels.find(({ name }) => network.channelCalled(name) === channel)) ||
      {}
    this.enforce(channel, async () => {
      if (irc && initialModes !== '') await this.setModes(channel, initialModes.replace(/^(?![+-])/, '+'))
      await this.restoreModes(
        channel,
        this.keptOn(channel) + (irc || initialModes.startsWith('-') ? '' : this.meaningful(initialModes)),
      )
      await this.bot.bans.restore(channel)
      this.onTopic(channel, (await network.topic(channel))?.text ?? '')
    })
    this.lookOver(channel)
  }

  private async restoreModes(channel: number, wanted: string): Promise<void> {
    const { network, parts } = this.bot
    const missing = [...new Set(wanted)].filter(
      (letter) => !network.modesOf(channel).flags.includes(letter) && letter !== 'l',
    )
    const key = parts.conf.channels.find(({ name }) => network.channelCalled(name) === channel)?.key
    const letters = missing.filter((letter) => letter !== 'k' || key !== undefined).join('')
    if (letters !== '')
      await this.setModes(channel, `+${letters} ${letters.includes('k') ? (key ?? '') : ''}`)
  }

  private async kickBan(
    channel: number,
    person: Person,
    mask: string,
    reason: string,
    expires?: number,
  ): Promise<void> {
    await this.bot.bans.set(channel, mask, expires && expires - Date.now() / 1000)
    await this.kick(channel, [person], reason || 'You are not welcome here')
  }

  private enforce(channel: number, work: () => unknown, isContested = true): void {
    const pace = this.efforts.get(channel) ?? new TokenBucket(20, 0.1)
    this.efforts.set(channel, pace)
    this.bot.later(() => {
      if (isContested && !pace.allows())
        throw new Refusal('Someone keeps undoing what the bot does, so it lets this one go.')
      return work()
    }, this.bot.network.nameOf(channel))
  }

  private isOperator(channel: number, handle: string): boolean {
    return this.bot.network.modesOf(channel).operators.includes(nickOf(handle))
  }

  private meaningful(modes: string): string {
    return this.bot.parts.irc
      ? modes
      : Array.from(modes)
          .filter((letter) => SHARE_MODES.includes(letter))
          .join('')
  }
}
