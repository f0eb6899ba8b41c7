import { EventEmitter } from 'node:events'
import { Refusal } from '../../../common/model/errors'
import type { Rule } from '../../../common/rules/acts'
import { isAmong } from '../../../common/rules/authority'
import type { BarredReason, Membership } from '../../../common/rules/channel-status'
import { describeRule } from '../../../common/rules/describe'
import { limitOf } from '../../../common/rules/options'
import { countOf } from '../../../common/text/text'
import { MAX_TIMER_MS } from '../../util/waiting'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { OnAirRoster } from '../receive/on-air-roster'
import type { Receiver } from '../receive/receiver'
import type { ChannelConfig } from '../rules/channel-config'
import type { RuleIntake } from '../rules/rule-intake'
import type { RuleLog } from '../rules/rule-log'
import { Admission, BARRED_BY_RULE } from './admission'
import { chosenName, givenName } from './channel-aliases'
import type { HistoryCleaner } from './history-cleaner'
import type { JoinedChannel, JoinedChannels } from './joined-channels'
import type { RuleWriter } from './rule-writer'

interface MembershipsDependencies {
  cleaner: HistoryCleaner
  channelConfig: ChannelConfig
  ruleIntake: RuleIntake
  joined: JoinedChannels
  ruleLog: RuleLog
  presence: OwnPresence
  receiver: Receiver
  roster: OnAirRoster
  ruleWriter: RuleWriter
}

/**
 * Takes us into channels and out of them, as far as their rules allow. It emits "changed" when our membership or our
 * name on a channel changes.
 */
export class Memberships extends EventEmitter<{ changed: [channel: number] }> {
  private readonly admission: Admission
  private readonly joined: JoinedChannels

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: MembershipsDependencies,
  ) {
    super()
    this.admission = new Admission(dependencies)
    this.joined = dependencies.joined
    dependencies.ruleIntake.on('ruled', (rule) => this.obeyKick(rule))
  }

  /** Tries to come in, however an earlier try ended. */
  enter(channel: number, offered?: string): Promise<void> {
    if (this.joined.get(channel)?.membership.state === 'in') return Promise.resolve()
    const entry: JoinedChannel = { membership: { state: 'out' }, offered }
    this.joined.set(channel, entry)
    // Come in at once where that is possible, so that joining a channel without conditions needs no second write of
    // the card.
    if (this.dependencies.channelConfig.hasTried && !this.admission.hasConditions(channel)) {
      this.comeIn(channel, entry)
      return Promise.resolve()
    }
    entry.decided = this.decide(channel, entry)
    return entry.decided.then(() => this.announceArrival(channel, entry))
  }

  async leave(channel: number): Promise<void> {
    const entry = this.joined.get(channel)
    this.joined.delete(channel)
    if (entry) await this.goOut(channel, entry, { state: 'out' })
  }

  /** Call when the channel's state has changed. It may put us out, or let us back in. */
  reconsider(channel: number): void {
    const entry = this.joined.get(channel)
    const why = this.admission.whyBarredByRule(channel)
    if (why) void this.bar(channel, why, BARRED_BY_RULE[why])
    else if (entry?.membership.state === 'barred' && entry.membership.why in BARRED_BY_RULE)
      void this.enter(channel, entry.offered)
  }

  /** Applies the channel's conditions if we came in before the tables on the share could be read. */
  reenter(channel: number): void {
    const entry = this.joined.get(channel)
    if (entry?.membership.state !== 'in' || !this.admission.hasConditions(channel)) return
    this.joined.delete(channel)
    void this.enter(channel, entry.offered)
  }

  /** Answers a channel that asks for a name, or changes our name there. With an empty name, the channel chooses. */
  async setName(channel: number, typed: string): Promise<void> {
    const { channelConfig, presence } = this.dependencies
    const [entry, rules] = [this.joined.get(channel), channelConfig.rulesOf(channel)]
    const isAsked = entry?.membership.state === 'naming'
    if (!isAsked && !rules.options.rename.on)
      throw new Refusal('This channel does not allow a change of name.')
    if (!isAsked && entry?.membership.state !== 'in') throw new Refusal('You are not on this channel.')
    const taken = this.admission.takenNames(channel)
    const name = typed.trim() && chosenName(rules, presence.me, taken, typed)
    if (isAsked) return this.enter(channel, name)
    entry.alias = name || givenName(rules, presence.me, taken)
    this.emit('changed', channel)
  }

  /** Call before the handle changes. Where the chantab says `norename`, we keep the name that we came in with. */
  keepNames(): void {
    const { channelConfig, presence } = this.dependencies
    for (const [channel, entry] of this.joined) {
      const { on, origin } = channelConfig.rulesOf(channel).options.rename
      if (!on && origin && entry.membership.state === 'in') entry.alias ??= presence.me.handle
    }
  }

  /** Starts the channel's `idleout` timer again, because the user has done something there. */
  noteActivity(channel: number): void {
    const { channelConfig, presence } = this.dependencies
    const entry = this.joined.get(channel)
    if (entry?.membership.state !== 'in') return
    clearTimeout(entry.idleTimer)
    const minutes = limitOf(channelConfig.rulesOf(channel).options.idleout)
    if (!minutes || presence.role !== 'person') return
    const time = minutes < 1 ? countOf(Math.round(minutes * 60), 'second') : countOf(minutes, 'minute')
    entry.idleTimer = setTimeout(
      () => void this.bar(channel, 'idle', `You were idle for ${time}, so you have left this channel.`),
      Math.min(minutes * 60_000, MAX_TIMER_MS),
    )
  }

  /** Reads the roster and the channel's rule records, and says whether all of that could be read. */
  async refreshFromShare(channel: number): Promise<boolean> {
    const { ruleLog, receiver } = this.dependencies
    await receiver.pollOnceStarted()
    if (this.context.health.readProblem !== undefined) return false
    return ruleLog.load(channel).then(
      (gaps) => gaps.length === 0,
      () => false,
    )
  }

  private obeyKick(rule: Rule): void {
    const { channel, act } = rule
    if (act.act !== 'kick' || !isAmong(act.people, this.dependencies.presence.me)) return
    const text = describeRule({ ...rule, act: { ...act, people: [{ sender: '', handle: 'you' }] } })
    void this.bar(channel, 'kicked', `${text ?? ''}.`)
  }

  private async bar(channel: number, why: BarredReason, text: string): Promise<void> {
    const entry = this.joined.get(channel)
    if (entry?.membership.state === 'in') await this.goOut(channel, entry, { state: 'barred', why, text })
  }

  private async decide(channel: number, entry: JoinedChannel): Promise<void> {
    const { channelConfig } = this.dependencies
    await channelConfig.firstReading()
    const hasConditions = this.admission.hasConditions(channel)
    const isUpToDate = hasConditions && (await this.refreshFromShare(channel))
    const obstacle = hasConditions ? await this.admission.obstacleTo(channel, entry) : undefined
    const { chanintro } = channelConfig.rulesOf(channel).options
    if (!obstacle && chanintro.on) entry.intro = await channelConfig.textOf(chanintro)
    // The user has left, or has tried again, while we were waiting.
    if (this.joined.get(channel) !== entry) return
    if (obstacle) {
      entry.membership = obstacle
      this.emit('changed', channel)
    } else this.comeIn(channel, entry)
    if (!isUpToDate) entry.enteredAt = undefined
  }

  private comeIn(channel: number, entry: JoinedChannel): void {
    entry.membership = { state: 'in' }
    entry.enteredAt = this.context.clock.now()
    this.noteActivity(channel)
    this.emit('changed', channel)
  }

  private async announceArrival(channel: number, { membership, enteredAt }: JoinedChannel): Promise<void> {
    const { cleaner, channelConfig, ruleLog, presence, roster, ruleWriter } = this.dependencies
    if (presence.role === 'program' || membership.state !== 'in' || enteredAt === undefined) return
    if (ruleLog.now(channel).closing) await ruleWriter.writeOrWarn(channel, { act: 'enter' })
    // The last person to leave should have cleared the channel, but their program may have crashed.
    if (!channelConfig.rulesOf(channel).options.keeplog.on && roster.otherPeopleOn(channel).length === 0)
      await cleaner.clear(channel)
  }

  private async goOut(channel: number, entry: JoinedChannel, membership: Membership): Promise<void> {
    const { cleaner, channelConfig, ruleLog, presence, roster, ruleWriter } = this.dependencies
    const wasIn = entry.membership.state === 'in'
    clearTimeout(entry.idleTimer)
    Object.assign(entry, { membership, alias: undefined, intro: undefined })
    this.emit('changed', channel)
    if (!wasIn) return
    const others = roster.otherPeopleOn(channel)
    const me = presence.me.sender
    const isLastOfMine = !others.some(({ sender }) => sender === me)
    const leaving =
      isLastOfMine &&
      ruleLog.now(channel).closing?.inside.includes(me) &&
      ruleWriter.writeOrWarn(channel, { act: 'leave' })
    const mustClear =
      presence.role !== 'program' && !channelConfig.rulesOf(channel).options.keeplog.on && others.length === 0
    await leaving
    if (mustClear && entry.enteredAt !== undefined) await cleaner.clear(channel, entry.enteredAt)
  }
}
