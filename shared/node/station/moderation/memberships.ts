import { Refusal } from '../../../common/model/errors'
import type { Person } from '../../../common/model/line'
import { nameOn, type Member } from '../../../common/network/network'
import type { Act } from '../../../common/rules/acts'
import { isAdmitted } from '../../../common/rules/authority'
import { limitOf, type ChannelOption } from '../../../common/rules/options'
import type { Barrier, Membership } from '../../../common/rules/channel-status'
import { isBanned } from '../../../common/rules/audience'
import { countOf } from '../../../common/text/text'
import type { ChannelConfig } from './channel-config'
import { chosenName, givenName } from './names'
import type { RuleLog } from './rule-log'

export interface Place {
  seat: Membership
  alias?: string
  intro?: string
  /** The name that was offered on joining. Empty leaves it to the channel. */
  offered?: string
  enteredAt?: number
  idleTimer?: NodeJS.Timeout
  /** Resolves when it is known whether we may come in. */
  decided?: Promise<void>
}

export interface MembershipsDependencies {
  house: ChannelConfig
  book: RuleLog
  me: () => Person
  now: () => number
  /** Resolves, with whether that worked, once the roster and the channel's state have been read. */
  survey: (channel: number) => Promise<boolean>
  /** Those of every other station. */
  othersOn: (channel: number) => Member[]
  textOf: (option: ChannelOption) => Promise<string>
  /** Resolves when it has been tried on the share. Never rejects. */
  send: (channel: number, act: Act) => Promise<void>
  /** For a channel that keeps no log, and has nobody else on it. With a time, we have been there since then. */
  clear: (channel: number, enteredAt?: number) => Promise<void>
  onChange: (channel: number) => void
}

const BARRIERS = { closed: 'This channel is closed.', banned: 'You are banned from this channel.' }

/** The channels that we want to be on, and whether their rules let us. */
export class Memberships {
  readonly places = new Map<number, Place>()
  /** Only a person can be idle. A program takes up no room, and a door only through its callers. */
  kind: 'person' | 'door' | 'program' = 'person'

  constructor(private readonly links: MembershipsDependencies) {}

  /** Starts afresh, whatever an earlier try came to. */
  enter(channel: number, offered?: string): Promise<void> {
    if (this.places.get(channel)?.seat.state === 'in') return Promise.resolve()
    const place: Place = { seat: { state: 'out' }, offered }
    this.places.set(channel, place)
    const { house } = this.links
    // At once where that is possible, so that a plain channel costs no second card.
    if (house.hasTried && !this.hasDoor(channel)) {
      this.take(channel, place)
      return Promise.resolve()
    }
    place.decided = this.decide(channel, place)
    return place.decided.then(() => this.settleIn(channel, place))
  }

  async leave(channel: number): Promise<void> {
    const place = this.places.get(channel)
    this.places.delete(channel)
    if (place) await this.vacate(channel, place, { state: 'out' })
  }

  async bar(channel: number, why: Barrier, text: string): Promise<void> {
    const place = this.places.get(channel)
    if (place?.seat.state === 'in') await this.vacate(channel, place, { state: 'barred', why, text })
  }

  /** Call when the channel's state has changed. */
  reconsider(channel: number): void {
    const place = this.places.get(channel)
    const why = this.barrierAt(channel)
    if (why) void this.bar(channel, why, BARRIERS[why])
    else if (place?.seat.state === 'barred' && place.seat.why in BARRIERS)
      void this.enter(channel, place.offered)
  }

  /** For a seat that was taken before the tables could be read. */
  retake(channel: number): void {
    const place = this.places.get(channel)
    if (place?.seat.state !== 'in' || !this.hasDoor(channel)) return
    this.places.delete(channel)
    void this.enter(channel, place.offered)
  }

  /** Answers the channel's question, or changes the name. Empty leaves it to the channel. */
  async setName(channel: number, typed: string): Promise<void> {
    const [place, rules] = [this.places.get(channel), this.links.house.rulesOf(channel)]
    const isAsked = place?.seat.state === 'naming'
    if (!isAsked && !rules.options.rename.on)
      throw new Refusal('This channel does not allow a change of name.')
    if (!isAsked && place?.seat.state !== 'in') throw new Refusal('You are not on this channel.')
    const name = typed.trim() && chosenName(rules, this.links.me(), this.namesOn(channel), typed)
    if (isAsked) return this.enter(channel, name)
    place.alias = name || givenName(rules, this.links.me(), this.namesOn(channel))
    this.links.onChange(channel)
  }

  /** Call before the handle changes. Where the chantab says "norename", we keep the name that we came with. */
  pinNames(): void {
    for (const [channel, place] of this.places) {
      const { on, origin } = this.links.house.rulesOf(channel).options.rename
      if (!on && origin && place.seat.state === 'in') place.alias ??= this.links.me().handle
    }
  }

  /** The user has done something there. */
  touch(channel: number): void {
    const place = this.places.get(channel)
    if (place?.seat.state !== 'in') return
    clearTimeout(place.idleTimer)
    const minutes = limitOf(this.links.house.rulesOf(channel).options.idleout)
    if (!minutes || this.kind !== 'person') return
    const text = `You were idle for ${minutes < 1 ? countOf(Math.round(minutes * 60), 'second') : countOf(minutes, 'minute')}, so you have left this channel.`
    place.idleTimer = setTimeout(
      () => void this.bar(channel, 'idle', text),
      Math.min(minutes * 60_000, 2 ** 31 - 1),
    )
  }

  /** Those of other stations, but for programs. */
  peopleOn(channel: number): Member[] {
    return this.links.othersOn(channel).filter(({ isProgram }) => !isProgram)
  }

  private namesOn(channel: number): string[] {
    const { sender } = this.links.me()
    return this.links
      .othersOn(channel)
      .flatMap((member) => (member.sender === sender ? [] : nameOn(member, channel)))
  }

  /** Whether coming in takes more than saying so. */
  private hasDoor(channel: number): boolean {
    const { options } = this.links.house.rulesOf(channel)
    const { askname, capacity, chanintro, keeplog, mapname, mayclose, randname, rename } = options
    return (
      !keeplog.on ||
      [askname, capacity, chanintro, mapname, mayclose, randname, rename].some(({ on }) => on) ||
      this.barrierAt(channel) !== undefined
    )
  }

  private barrierAt(channel: number): keyof typeof BARRIERS | undefined {
    const [state, me] = [this.links.book.now(channel), this.links.me()]
    return isBanned(state, me) ? 'banned' : isAdmitted(state, me) ? undefined : 'closed'
  }

  private async decide(channel: number, place: Place): Promise<void> {
    const { house, survey, textOf, onChange } = this.links
    await house.tried()
    const hasDoor = this.hasDoor(channel)
    const isSurveyed = hasDoor && (await survey(channel))
    const seat = hasDoor ? await this.seatFor(channel, place) : undefined
    const { chanintro } = house.rulesOf(channel).options
    if (!seat && chanintro.on) place.intro = await textOf(chanintro)
    if (this.places.get(channel) !== place) return
    if (seat) {
      place.seat = seat
      onChange(channel)
    } else this.take(channel, place)
    if (!isSurveyed) place.enteredAt = undefined
  }

  /** Gives undefined if we may come in. */
  private async seatFor(channel: number, place: Place): Promise<Membership | undefined> {
    const [rules, me] = [this.links.house.rulesOf(channel), this.links.me()]
    const { options } = rules
    const why = this.barrierAt(channel)
    if (why) return { state: 'barred', why, text: BARRIERS[why] }
    const others = new Set(this.peopleOn(channel).map(({ sender }) => sender))
    if (
      this.kind === 'person' &&
      !others.has(me.sender) &&
      others.size >= (limitOf(options.capacity) ?? Infinity)
    )
      return { state: 'barred', why: 'full', text: await this.links.textOf(options.fullmesg) }
    if (options.askname.on && place.offered === undefined) return { state: 'naming' }
    const taken = this.namesOn(channel)
    place.alias = givenName(rules, me, taken)
    try {
      if (place.offered && (options.askname.on || options.rename.on))
        place.alias = chosenName(rules, me, taken, place.offered)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      if (options.askname.on) return { state: 'naming' }
      place.intro = error.message
    }
    return undefined
  }

  private take(channel: number, place: Place): void {
    Object.assign(place, { seat: { state: 'in' }, enteredAt: this.links.now() })
    this.touch(channel)
    this.links.onChange(channel)
  }

  private async settleIn(channel: number, { seat, enteredAt }: Place): Promise<void> {
    const { book, house, send, clear } = this.links
    if (this.kind === 'program' || seat.state !== 'in' || enteredAt === undefined) return
    if (book.now(channel).closing) await send(channel, { act: 'enter' })
    // Whoever was here last may have crashed.
    if (!house.rulesOf(channel).options.keeplog.on && this.peopleOn(channel).length === 0)
      await clear(channel)
  }

  private async vacate(channel: number, place: Place, seat: Membership): Promise<void> {
    const { book, house, me, send, clear, onChange } = this.links
    const wasIn = place.seat.state === 'in'
    clearTimeout(place.idleTimer)
    Object.assign(place, { seat, alias: undefined, intro: undefined })
    onChange(channel)
    if (!wasIn) return
    const others = this.peopleOn(channel)
    const isLastOfMine = !others.some(({ sender }) => sender === me().sender)
    const leaving =
      isLastOfMine &&
      book.now(channel).closing?.inside.includes(me().sender) &&
      send(channel, { act: 'leave' })
    const isForgotten =
      this.kind !== 'program' && !house.rulesOf(channel).options.keeplog.on && others.length === 0
    await leaving
    if (isForgotten && place.enteredAt !== undefined) await clear(channel, place.enteredAt)
  }
}
