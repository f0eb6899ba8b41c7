import { isDeepStrictEqual } from 'node:util'
import { CHANNELS } from '../../../common/model/channels'
import { messageOf, Refusal, Unreachable } from '../../../common/model/errors'
import { idsOf, type Person } from '../../../common/model/line'
import { changesBetween, modesIn } from '../../../common/network/modes'
import type { Member } from '../../../common/network/network'
import type { Act, Rule } from '../../../common/rules/acts'
import { isAdmitted, isAmong, requireAllowed } from '../../../common/rules/authority'
import { describeRule } from '../../../common/rules/describe'
import { limitOf, type ChannelOption } from '../../../common/rules/options'
import { DEFAULT_CHANNEL_STATUS, type ChannelStatus } from '../../../common/rules/channel-status'
import { ConferenceEndGuard } from '../../../common/rules/conference-end-guard'
import { deafSince, isBanned } from '../../../common/rules/audience'
import { relayed } from '../../crypto/identity'
import { waitAtMost } from '../../util/loop'
import type { StationContext } from '../core/context'
import { GRACE_MS } from '../core/timing'
import { eraseSince } from '../../storage/erase'
import { ChannelConfig } from './channel-config'
import type { TableSources } from '../../config/tables/channel-tables'
import { Leases } from './leases'
import { givenName } from './names'
import { VisibilityFilter } from './visibility-filter'
import { RuleLog } from './rule-log'
import { Memberships } from './memberships'

export interface ModerationDependencies extends TableSources {
  leaders: readonly string[]
  me: () => Person
  isFollowed: (channel: number) => boolean
  /** Resolves when we are on the air, and have looked at who else is. */
  lookAround: () => Promise<void>
  othersOn: (channel: number) => Member[]
  speaksFor: (caller: Person) => boolean
  hasLines: (channel: number) => Promise<boolean>
  /** Resolves when it has been tried on the share. */
  write: (channel: number, act: Act, relayFor?: string) => Promise<void>
  showSeats: (channels: number[], aliases?: Record<number, string>) => void
}

/** Channel rules for every front end. It joins the tables, the rule records and our seats. */
export class Moderation {
  readonly house: ChannelConfig
  readonly book: RuleLog
  readonly seats: Memberships
  readonly referee: VisibilityFilter
  private readonly shown = new Map<number, ChannelStatus>()
  private readonly leases: Leases
  private readonly slips = new Map<number, ConferenceEndGuard>()
  /** For a sender that takes no seat. */
  private readonly passingNames = new Map<number, string | undefined>()
  private isClosed = false

  constructor(
    private readonly context: StationContext,
    private readonly links: ModerationDependencies,
  ) {
    const { me, othersOn } = links
    this.house = new ChannelConfig(context, links, (isFirstKnown) => {
      for (const channel of CHANNELS) {
        if (isFirstKnown) this.seats.retake(channel)
        if (this.seats.places.has(channel) || this.shown.has(channel)) void this.refresh(channel)
      }
    })
    this.book = new RuleLog(context, this.house, links.leaders, links.isFollowed)
    this.referee = new VisibilityFilter(this.house, this.book, me)
    this.leases = new Leases(context, {
      book: this.book,
      isFollowed: links.isFollowed,
      speaksFor: links.speaksFor,
      isSeated: (channel) => this.seats.places.get(channel)?.seat.state === 'in',
      present: (channel) => [me(), ...this.seats.peopleOn(channel)].flatMap(idsOf),
      write: (channel, act, relayFor) => this.tryToWrite(channel, act, relayFor),
      onTime: (channel) => this.update(channel),
    })
    this.seats = new Memberships({
      house: this.house,
      book: this.book,
      me,
      othersOn,
      now: () => context.clock.now(),
      survey: (channel) => this.survey(channel),
      textOf: (option) => this.textOf(option),
      send: (channel, act) => this.tryToWrite(channel, act),
      clear: (channel, enteredAt) => this.clear(channel, enteredAt),
      onChange: (channel) => this.show(channel),
    })
  }

  get leaseMs(): number {
    return this.context.timing.lease
  }

  roomOf(channel: number): ChannelStatus {
    const { options, noises } = this.house.rulesOf(channel)
    const { seat = DEFAULT_CHANNEL_STATUS.membership, alias, intro } = this.seats.places.get(channel) ?? {}
    const state = this.book.now(channel)
    const hidden = [this.book.cleared(channel), deafSince(state, this.links.me())]
    return {
      ...state,
      membership: seat,
      alias: alias === this.links.me().handle ? undefined : alias,
      intro,
      mayClose: options.mayclose.on,
      mayRename: options.rename.on,
      readLimit: limitOf(options.readlim),
      noises,
      edition: hidden.some(Boolean) ? hidden.join() : '',
    }
  }

  /** Resolves when it is known whether we are in. */
  async enter(channel: number, name?: string): Promise<ChannelStatus> {
    await this.seats.enter(channel, name)
    // Those that a leader may close or chair are entered at once, and left again if need be.
    if (this.book.applies(channel) && (await this.survey(channel))) this.update(channel)
    return this.roomOf(channel)
  }

  /** A mistake in it becomes a notice. */
  textOf(option: ChannelOption): Promise<string> {
    return this.links.files.textOf(option).catch((error: unknown) => {
      this.context.emit({ type: 'notice', text: messageOf(error) })
      return ''
    })
  }

  /** Who we are on a channel. Throws a `Refusal` if we may not speak there at all. */
  async speakerOn(
    channel: number,
    me: Person,
    relayFor?: string,
  ): Promise<{ speaker: Person; isAlias: boolean }> {
    await this.known(channel)
    const [place, state] = [this.seats.places.get(channel), this.book.now(channel)]
    if (place?.seat.state === 'barred') throw new Refusal(place.seat.text)
    if (place?.seat.state === 'naming') throw new Refusal('This channel asks for a name first.')
    if (!place && !this.passingNames.has(channel))
      this.passingNames.set(channel, givenName(this.house.rulesOf(channel), me, []))
    const handle = (place ? place.alias : this.passingNames.get(channel)) ?? me.handle
    const speaker = relayFor === undefined ? { ...me, handle } : relayed(me, relayFor)
    if (!isAdmitted(state, speaker)) throw new Refusal('This channel is closed.')
    if (isBanned(state, speaker)) throw new Refusal('You are banned from this channel.')
    this.seats.touch(channel)
    return { speaker, isAlias: !speaker.via && handle !== me.handle }
  }

  /** Resolves when the rule is in force. Rejects with a `Refusal` that says why it cannot be made. */
  async rule(channel: number, act: Act, relayFor?: string): Promise<void> {
    await this.known(channel)
    const { readProblem, writeProblem } = this.context.health
    const me = this.links.me()
    if (readProblem ?? writeProblem) throw new Unreachable(readProblem ?? writeProblem)
    const by = relayFor === undefined ? me : relayed(me, relayFor)
    requireAllowed(act, by, this.book.now(channel), this.book.policyOf(channel))
    this.seats.touch(channel)
    await this.links.write(channel, act, relayFor)
  }

  /** Those who are there now may stay, and come back. */
  closingOf(channel: number): Act {
    const idsIn = (people: readonly Person[]) => [...new Set(people.flatMap(idsOf))]
    const programs = this.links.othersOn(channel).filter(({ isProgram }) => isProgram)
    return {
      act: 'close',
      inside: idsIn(this.seats.peopleOn(channel)),
      programs: idsIn(programs),
      lease: this.leaseMs,
    }
  }

  closeChannel(channel: number): Promise<void> {
    return this.rule(channel, this.closingOf(channel))
  }

  /** Takes the rule records that have just arrived, ours included. */
  async take(rules: readonly Rule[]): Promise<void> {
    const channels = new Set(rules.map(({ channel }) => channel))
    await this.house.tried()
    this.book.trim()
    for (const channel of channels) await this.book.load(channel).catch(() => undefined)
    const before = new Map([...channels].map((channel) => [channel, modesIn(this.book.now(channel))]))
    for (const rule of rules) this.book.add(rule)
    for (const rule of rules.filter((each) => this.book.counts(each))) {
      const { channel, act } = rule
      const modes = modesIn(this.book.at(channel, rule))
      const changes = changesBetween(before.get(channel) ?? modes, modes)
      before.set(channel, modes)
      this.context.emit({ type: 'ruled', rule })
      if (changes.length > 0) this.context.emit({ type: 'modes', channel, by: rule.by, changes })
      if (act.act === 'kick' && isAmong(act.people, this.links.me()))
        void this.seats.bar(
          channel,
          'kicked',
          `${describeRule({ ...rule, act: { ...act, people: [{ sender: '', handle: 'you' }] } }) ?? ''}.`,
        )
    }
    for (const channel of channels) this.update(channel)
  }

  slipsOn(channel: number): ConferenceEndGuard {
    const slips = this.slips.get(channel) ?? new ConferenceEndGuard()
    this.slips.set(channel, slips)
    return slips
  }

  /** Call when the share has been away. */
  async resume(): Promise<void> {
    this.house.tryAgain()
    const held = [...this.shown].map(([channel, room]) => ({
      channel,
      room,
      latest: this.book.latestTime(channel),
    }))
    await this.links.lookAround()
    for (const { channel, room, latest } of held) {
      if (this.book.latestTime(channel) === latest && !this.isClosed) await this.leases.revive(channel, room)
      await this.refresh(channel)
    }
  }

  showAll(): void {
    for (const channel of this.seats.places.keys()) this.show(channel)
  }

  /** Leaves every channel, and any chair that this station holds. */
  async close(): Promise<void> {
    this.isClosed = true
    this.house.stop()
    const steppingDown = [...this.shown].map(([channel, room]) => this.leases.stepDown(channel, room))
    await Promise.all([
      ...steppingDown,
      ...[...this.seats.places.keys()].map((channel) => this.seats.leave(channel)),
    ])
  }

  /** Waits for what decides how we may speak, but not for a share that is dead. */
  private async known(channel: number): Promise<void> {
    const place = this.seats.places.get(channel)
    if (this.house.hasTried && !this.book.applies(channel) && place?.seat.state !== 'out') return
    if (this.context.health.readProblem !== undefined) return
    const loading = Promise.all([this.house.tried(), place?.decided]).then(() => this.book.load(channel))
    // A script has only just begun to read the tables, so it waits longer. A station on the air must be able to quit quickly.
    await waitAtMost(
      this.house.isWatched ? GRACE_MS : 5 * GRACE_MS,
      loading.catch(() => undefined),
    )
  }

  private async survey(channel: number): Promise<boolean> {
    await this.links.lookAround()
    if (this.context.health.readProblem !== undefined) return false
    return this.book.load(channel).then(
      () => true,
      () => false,
    )
  }

  async refresh(channel: number): Promise<void> {
    await this.book.load(channel).catch(() => undefined)
    if (!this.seats.places.get(channel)?.idleTimer) this.seats.touch(channel)
    this.update(channel)
  }

  private tryToWrite(channel: number, act: Act, relayFor?: string): Promise<void> {
    return this.links
      .write(channel, act, relayFor)
      .catch((error: unknown) => this.context.emit({ type: 'notice', text: messageOf(error) }))
  }

  private async clear(channel: number, enteredAt?: number): Promise<void> {
    if (
      this.context.health.readProblem !== undefined ||
      !(await this.links.hasLines(channel).catch(() => false))
    )
      return
    // Removing files is as grave as running a command, so a table that others can change only hides the lines.
    if (enteredAt !== undefined && this.house.rulesOf(channel).options.keeplog.origin?.isExposed === false)
      await eraseSince(this.context.share, channel, this.book.cleared(channel) || enteredAt).catch(
        () => undefined,
      )
    await this.tryToWrite(channel, { act: 'clear' })
  }

  private update(channel: number): void {
    if (this.isClosed) return
    this.seats.reconsider(channel)
    this.show(channel)
  }

  private show(channel: number): void {
    if (this.isClosed) return
    const seated = [...this.seats.places].filter(([, { seat }]) => seat.state === 'in').map(([each]) => each)
    const aliases = seated.flatMap((each) => {
      const { alias } = this.roomOf(each)
      return alias === undefined ? [] : [[each, alias] as const]
    })
    this.links.showSeats(
      seated.sort((a, b) => a - b),
      aliases.length > 0 ? Object.fromEntries(aliases) : undefined,
    )
    const room = this.roomOf(channel)
    const isNews = !isDeepStrictEqual(room, this.shown.get(channel))
    this.slipsOn(channel).note(this.shown.get(channel)?.meeting, room.meeting)
    this.shown.set(channel, room)
    this.leases.keep(channel, room)
    if (isNews) this.context.emit({ type: 'status', channel, status: room })
    // What barred us can have lapsed a moment ago, and then no timer is left to let us in.
    if (room.membership.state === 'barred') this.seats.reconsider(channel)
  }
}
