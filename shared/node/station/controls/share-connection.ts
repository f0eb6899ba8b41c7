import { setImmediate } from 'node:timers/promises'
import { CHANNELS, type Channel } from '../../../common/model/channels'
import type { Connection } from '../../../common/network/network'
import { DEAD_SHARE_WAIT_MS } from '../../share/dead-share-wait'
import type { Bookmark, Bookmarks } from '../../storage/bookmark'
import { waitAtMost } from '../../util/waiting'
import { checkSending } from '../compose/doctor-send-test'
import type { SendProblem } from '../../../common/model/findings'
import type { KnownKeys } from '../../profile/known-keys'
import type { Slot } from '../../profile/slot'
import type { Uploader } from '../attachments/uploader'
import type { Composer } from '../compose/composer'
import type { CardCache } from '../core/card-cache'
import type { StationContext } from '../core/context'
import type { EventStream } from '../core/event-stream'
import type { OwnPresence } from '../core/own-presence'
import type { OwnStation } from '../core/own-station'
import type { WriteProgress } from '../core/write-progress'
import type { ShareSalt } from '../core/share-salt'
import type { GroupLog } from '../groups/group-log'
import type { Inbox } from '../inbox/inbox'
import type { ChannelStatuses } from '../moderation/channel-statuses'
import type { FollowedChannels } from '../receive/followed-channels'
import type { NameFollower } from '../receive/name-follower'
import type { Receiver } from '../receive/receiver'
import type { ChannelConfig } from '../rules/channel-config'
import type { RuleLog } from '../rules/rule-log'
import type { Outbox } from '../send/outbox'
import type { PresenceWriter } from '../send/presence-writer'
import type { RecordQueue } from '../send/record-queue'
import type { Transmitter } from '../send/transmitter'
import type { UnsentLeftovers } from '../send/unsent-leftovers'

export interface OnAirOptions {
  withPrivate?: boolean
  /** Follows our groups along with the other private conversations. */
  withGroups?: boolean
  /** If the share is away at first, no line before these is later taken for a new one. */
  readMarks?: Bookmarks
}

interface ShareConnectionDependencies {
  cards: CardCache
  channelConfig: ChannelConfig
  composer: Composer
  context: StationContext
  events: EventStream
  followed: FollowedChannels
  groupLog: GroupLog
  inbox: Inbox
  knownKeys: KnownKeys
  leftovers: UnsentLeftovers
  nameFollower: NameFollower
  outbox: Outbox
  own: OwnStation
  presence: OwnPresence
  presenceWriter: PresenceWriter
  progress: WriteProgress
  queue: RecordQueue
  receiver: Receiver
  ruleLog: RuleLog
  salt: ShareSalt
  slot: Slot
  statuses: ChannelStatuses
  transmitter: Transmitter
  uploader: Uploader
}

/** Starts and stops the station's work on the share. The order of the steps in each method matters. */
export class ShareConnection {
  private closing?: Promise<void>

  constructor(private readonly dependencies: ShareConnectionDependencies) {}

  get now(): number {
    return this.dependencies.context.clock.now()
  }

  get salt(): string | undefined {
    return this.dependencies.salt.value
  }

  get connection(): Connection {
    return this.dependencies.context.health.connection
  }

  get readProblem(): string | undefined {
    return this.dependencies.context.health.readProblem
  }

  get writeProblem(): string | undefined {
    return this.dependencies.context.health.writeProblem
  }

  get isAlone(): boolean {
    return this.dependencies.slot.earlier.length === 0
  }

  /** Starts on the lines and files that earlier runs of this profile could not send. */
  async sendLeftovers(): Promise<void> {
    const { leftovers, outbox, transmitter, uploader } = this.dependencies
    await leftovers.adopt()
    await uploader.resume()
    if (outbox.waiting.length > 0 || leftovers.hasUndecided) void transmitter.wake()
  }

  async goOnAir(
    channels: readonly number[],
    { withPrivate = true, withGroups = false, readMarks }: OnAirOptions = {},
  ): Promise<void> {
    const { channelConfig, context, presence, receiver, salt, transmitter } = this.dependencies
    presence.set({ onAir: true, since: Date.now() })
    channelConfig.watch()
    context.copy?.compareSlowly(context.timing.compareDay)
    // Our first card should list our channels, and whether we may join those depends on the tables.
    transmitter.holdUntil(
      waitAtMost(DEAD_SHARE_WAIT_MS, channelConfig.firstReading()).then(() => setImmediate()),
    )
    receiver.readMarks = readMarks
    receiver.follow(channels)
    if (withPrivate) receiver.followPrivate(withGroups)
    // The groups that this PC has seen are known at once, even if the share is away.
    if (withGroups) void this.dependencies.groupLog.open()
    salt.expectFrom(transmitter.wake())
    await receiver.start()
  }

  get conversations(): Channel[] | undefined {
    const conversations = this.dependencies.followed.private
    return conversations?.isListed ? [...conversations.followers.keys()] : undefined
  }

  follow(channels: readonly number[]): void {
    const { receiver, ruleLog } = this.dependencies
    ruleLog.forget(CHANNELS.filter((channel) => !channels.includes(channel)))
    receiver.follow(channels)
    void receiver.wake()
  }

  bookmarkOf(channel: Channel): Promise<Bookmark | undefined> {
    return this.dependencies.receiver.bookmarkOf(channel)
  }

  checkReadable(): Promise<void> {
    return this.dependencies.salt.read()
  }

  async flush(): Promise<void> {
    await this.dependencies.transmitter.wake()
    await this.dependencies.uploader.wake()
  }

  checkSending(channel: number): Promise<SendProblem | undefined> {
    const { composer, context, outbox, presence, slot, transmitter } = this.dependencies
    const { handle } = presence.me
    return checkSending(
      context,
      { composer, outbox, transmitter, handle, otherStations: slot.earlier },
      channel,
    )
  }

  signOffAtOnce(): void {
    const { own, presence, presenceWriter, progress, transmitter } = this.dependencies
    transmitter.stop()
    presence.set({ onAir: false })
    presenceWriter.signOffAtOnce(presence.appearance)
    own.save()
    progress.saveAtOnce()
  }

  close(): Promise<void> {
    return (this.closing ??= this.signOff())
  }

  private async signOff(): Promise<void> {
    const { context, events, presence, queue, receiver, statuses, transmitter, uploader } = this.dependencies
    presence.stop()
    await waitAtMost(DEAD_SHARE_WAIT_MS / 2, statuses.stop())
    receiver.stop()
    this.dependencies.nameFollower.stop()
    uploader.stop()
    await queue.settle()
    presence.set({ onAir: false })
    if (context.health.readProblem === undefined) await waitAtMost(DEAD_SHARE_WAIT_MS, transmitter.wake())
    transmitter.stop()
    this.dependencies.channelConfig.stop()
    this.dependencies.inbox.stop()
    events.close()
    await context.share.close()
    // Closing the share may have cut off a write. Wait for that run to end, so that it notes the need for a new file.
    await transmitter.wake()
    this.dependencies.own.save()
    const { cards, knownKeys, progress } = this.dependencies
    await cards.save()
    await Promise.all([progress.flush(), knownKeys.flush(), context.copy?.close()])
    await this.dependencies.slot.unlock()
  }
}
