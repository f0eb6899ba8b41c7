import { isDeepStrictEqual } from 'node:util'
import { CHANNELS } from '../../../common/model/channels'
import { cutOffSince } from '../../../common/rules/audience'
import { DEFAULT_CHANNEL_STATUS, type ChannelStatus } from '../../../common/rules/channel-status'
import { ConferenceEndGuard } from '../../../common/rules/conference-end-guard'
import { limitOf } from '../../../common/rules/options'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { Receiver } from '../receive/receiver'
import type { ChannelConfig } from '../rules/channel-config'
import type { RuleIntake } from '../rules/rule-intake'
import type { RuleLog } from '../rules/rule-log'
import type { JoinedChannels } from './joined-channels'
import type { Leases } from './leases'
import type { Memberships } from './memberships'

interface ChannelStatusesDependencies {
  channelConfig: ChannelConfig
  ruleIntake: RuleIntake
  joined: JoinedChannels
  leases: Leases
  ruleLog: RuleLog
  memberships: Memberships
  presence: OwnPresence
  receiver: Receiver
}

/**
 * Works out each channel's status from the tables, the rule records and our membership. Whenever one of those changes,
 * it tells the front end, updates our card and looks after the leases.
 */
export class ChannelStatuses {
  /** What the front end was last told. */
  private readonly published = new Map<number, ChannelStatus>()
  private readonly guards = new Map<number, ConferenceEndGuard>()
  private isStopped = false

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: ChannelStatusesDependencies,
  ) {
    const { channelConfig, ruleIntake, leases, memberships, presence } = dependencies
    channelConfig.on('changed', (isFirstKnown) => this.applyTables(isFirstKnown))
    ruleIntake.on('changed', (channel) => this.update(channel))
    leases.on('due', (channel) => this.update(channel))
    memberships.on('changed', (channel) => this.publish(channel))
    context.health.on('back', () => void (presence.appearance.onAir && this.resumeAfterOutage()))
  }

  of(channel: number): ChannelStatus {
    const { channelConfig, joined, ruleLog, presence } = this.dependencies
    const { options, noises } = channelConfig.rulesOf(channel)
    const { membership = DEFAULT_CHANNEL_STATUS.membership, alias, intro } = joined.get(channel) ?? {}
    const state = ruleLog.now(channel)
    const hidden = [ruleLog.clearedAt(channel), cutOffSince(state, presence.me)]
    return {
      ...state,
      membership,
      alias: alias === presence.me.handle ? undefined : alias,
      intro,
      mayClose: options.mayclose.on,
      mayRename: options.rename.on,
      readLimit: limitOf(options.readlim),
      noises,
      historyVersion: hidden.some(Boolean) ? hidden.join() : '',
    }
  }

  conferenceGuardOf(channel: number): ConferenceEndGuard {
    const guard = this.guards.get(channel) ?? new ConferenceEndGuard()
    this.guards.set(channel, guard)
    return guard
  }

  /** Reads the channel's rule records if need be, and then acts on them. */
  async refresh(channel: number): Promise<void> {
    const { joined, ruleLog, memberships } = this.dependencies
    // If the rules cannot be read, this is called again when the share is back or the tables are known.
    await ruleLog.load(channel).catch(() => undefined)
    if (!joined.get(channel)?.idleTimer) memberships.noteActivity(channel)
    this.update(channel)
  }

  update(channel: number): void {
    if (this.isStopped) return
    this.dependencies.memberships.reconsider(channel)
    this.publish(channel)
  }

  publishAll(): void {
    for (const channel of this.dependencies.joined.keys()) this.publish(channel)
  }

  /** Stops leading any meeting that is led from this station, and leaves every channel. */
  async stop(): Promise<void> {
    const { joined, leases, memberships } = this.dependencies
    this.isStopped = true
    const steppingDown = [...this.published].map(([channel, status]) => leases.stepDown(channel, status))
    await Promise.all([...steppingDown, ...[...joined.keys()].map((channel) => memberships.leave(channel))])
  }

  private applyTables(isFirstKnown: boolean): void {
    const { joined, memberships } = this.dependencies
    for (const channel of CHANNELS) {
      if (isFirstKnown) memberships.reenter(channel)
      if (joined.has(channel) || this.published.has(channel)) void this.refresh(channel)
    }
  }

  private async resumeAfterOutage(): Promise<void> {
    const { channelConfig, leases, ruleLog, receiver } = this.dependencies
    channelConfig.tryAgain()
    const before = [...this.published].map(([channel, status]) => ({
      channel,
      status,
      latest: ruleLog.latestTime(channel),
    }))
    await receiver.pollOnceStarted()
    for (const { channel, status, latest } of before) {
      if (ruleLog.latestTime(channel) === latest && !this.isStopped) await leases.revive(channel, status)
      await this.refresh(channel)
    }
  }

  private publish(channel: number): void {
    if (this.isStopped) return
    const { leases, memberships } = this.dependencies
    this.updateCard()
    const [before, status] = [this.published.get(channel), this.of(channel)]
    this.conferenceGuardOf(channel).note(before?.meeting, status.meeting)
    this.published.set(channel, status)
    leases.renewIfDue(channel, status)
    if (!isDeepStrictEqual(status, before)) this.context.emit({ type: 'status', channel, status })
    // The rule that barred us may have run out a moment ago. No timer would then be left to let us back in.
    if (status.membership.state === 'barred') memberships.reconsider(channel)
  }

  private updateCard(): void {
    const { joined, presence } = this.dependencies
    const channels = [...joined].flatMap(([channel, { membership }]) =>
      membership.state === 'in' ? channel : [],
    )
    const aliases = channels.flatMap((channel) => {
      const { alias } = this.of(channel)
      return alias === undefined ? [] : [[channel, alias] as const]
    })
    presence.changeCard({
      channels: channels.sort((a, b) => a - b),
      aliases: aliases.length > 0 ? Object.fromEntries(aliases) : undefined,
    })
  }
}
