import type { EventEmitter } from 'node:events'
import { ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { parseMarker, type Marker } from '../../../common/format/marker'
import { isPrivate, type Channel } from '../../../common/model/channels'
import type { Line } from '../../../common/model/line'
import type { SignedRecord } from '../../crypto/signed-records'
import type { Bookmark, Bookmarks } from '../../storage/bookmark'
import { Loop } from '../../util/loop'
import { watchForPauses } from '../../util/pause-watch'
import { allFinished, OneTimeSignal } from '../../util/waiting'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { ShareSalt } from '../core/share-salt'
import type { GroupLog } from '../groups/group-log'
import type { Inbox } from '../inbox/inbox'
import type { Transmitter } from '../send/transmitter'
import { Announcements } from './announcements'
import { CatchUp, type Deliver } from './catch-up'
import { ChannelFollower } from './channel-follower'
import { addSendersEarlierLines, followsUnseenTest } from './earlier-lines'
import type { FileHistory, FileTail } from './file-tail'
import type { FollowedChannels } from './followed-channels'
import { GroupNews } from './group-news'
import { MarkerListing } from './marker-listing'
import type { NameFollower } from './name-follower'
import type { OnAirRoster } from './on-air-roster'
import { lastTalkerInterval, pollInterval } from './poll-interval'
import { PrivateFollowers } from './private-followers'
import { RecentTalkers } from './recent-talkers'
import { StartingPoint } from './starting-point'

/** A timer can fire a little before its time. */
const EARLY_MS = 5

/** How long a poll can take on a slow link. */
const SLOW_POLL_MS = 3000

/** Emits the name of each file that appears among the markers, on shares that report changes. */
export type ShareChanges = EventEmitter<{ change: [name: string] }>

interface ReceiverDependencies {
  followed: FollowedChannels
  groupLog: GroupLog
  inbox: Inbox
  nameFollower: NameFollower
  presence: OwnPresence
  /** The longest wait between two polls. */
  refreshMs: number
  roster: OnAirRoster
  salt: ShareSalt
  shareChanges: ShareChanges
  transmitter: Transmitter
}

/**
 * The loop that reads what other stations write. `CatchUp` makes sure that every record arrives. The markers, and
 * change events about them, only make a record arrive sooner.
 */
export class Receiver {
  /** Set it before any channel is followed. */
  readMarks?: Bookmarks
  private readonly loop = new Loop(() => this.run())
  private readonly firstPoll = new OneTimeSignal()
  private readonly followed: FollowedChannels
  private readonly markers: MarkerListing
  private readonly announcements: Announcements
  private readonly catchUp: CatchUp
  private readonly talkers = new RecentTalkers(() => (this.eventsWork ? [] : this.othersTails()))
  private groupNews?: GroupNews
  private stopWatchingPauses?: () => void
  private mustList = false
  private pollAt = 0
  /** When a line last went by on a channel that we are tuned to, by the monotonic clock. */
  private lastLineAt = -Infinity
  private eventsWork = false
  private watching = false
  /** The share that we have been polling without a break, told by its salt. It is undefined after any gap. */
  private contact?: { salt?: string }

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: ReceiverDependencies,
  ) {
    const { followed, inbox, presence, shareChanges, transmitter } = dependencies
    this.followed = followed
    this.markers = new MarkerListing(context)
    this.announcements = new Announcements(context, followed)
    this.catchUp = new CatchUp(context, followed, this.deliver)
    shareChanges.on('change', (name) => this.onChange(name))
    inbox.on('lines', (lines) => this.noteActivity(lines))
    // After we have spoken an answer is likely, so start polling at the quicker rate now.
    transmitter.on('sent', () => void (presence.appearance.onAir && this.wake()))
  }

  /** Makes the first poll of a station that is going on the air. */
  async start(): Promise<void> {
    this.stopWatchingPauses ??= watchForPauses(() => {
      this.loseContact()
      void this.wake()
    })
    await this.wake()
    this.firstPoll.fire()
  }

  /** Resolves when we are on the air, and the first poll has been tried. */
  get started(): Promise<void> {
    return this.firstPoll.fired
  }

  /** Resolves when we are on the air, and have made a new poll. */
  pollOnceStarted(): Promise<void> {
    return this.firstPoll.fired.then(() => this.wake())
  }

  /** Resolves when a listing that began after this call has been acted on. */
  wake(): Promise<void> {
    this.mustList = true
    return this.loop.wake()
  }

  stop(): void {
    this.loop.stop()
    this.stopWatchingPauses?.()
  }

  /** Takes effect at the next poll. */
  follow(channels: readonly number[]): void {
    const { numbered } = this.followed
    for (const channel of numbered.keys()) if (!channels.includes(channel)) numbered.delete(channel)
    for (const channel of channels.filter((each) => !numbered.has(each)))
      numbered.set(channel, new ChannelFollower(this.context, channel, this.historyUntilNow()))
  }

  /** Call before the first poll. */
  followPrivate(withGroups: boolean): void {
    const groupLog = withGroups ? this.dependencies.groupLog : undefined
    this.followed.private ??= new PrivateFollowers(this.context, this.historyUntilNow(), groupLog)
    this.groupNews ??= groupLog && new GroupNews(this.context, groupLog)
    this.catchUp.request()
  }

  /** The place that the front end has been told up to. It is undefined if that is not known just now. */
  async bookmarkOf(channel: Channel): Promise<Bookmark | undefined> {
    // During a run, the cursors are ahead of what has been handed on.
    await this.loop.settled
    const follower = this.followed.followerFor(channel)
    return follower?.started && !this.dependencies.inbox.isHolding(channel)
      ? follower.cursors.bookmark
      : undefined
  }

  private loseContact(): void {
    this.contact = undefined
    this.watching = false
    this.followed.noteGap()
  }

  private historyUntilNow(): FileHistory {
    return {
      start: new StartingPoint(this.context.clock),
      seen: this.dependencies.inbox.seen,
      readMarks: this.readMarks,
    }
  }

  private noteActivity(lines: readonly Line[]): void {
    const { channels } = this.dependencies.presence.appearance
    if (lines.some(({ channel }) => isPrivate(channel) || channels.includes(channel)))
      this.lastLineAt = performance.now()
  }

  private onChange(name: string): void {
    const marker = parseMarker(name)
    if (!marker) return
    this.dependencies.nameFollower.note(marker)
    const [hasLines, hasPresenceNews] = [
      this.announcements.hasNewsIn(marker),
      this.dependencies.roster.isNews(marker) || this.groupNews?.isNews(marker) === true,
    ]
    if (!hasPresenceNews) this.dependencies.roster.noteTyping(marker)
    if (!hasLines && !hasPresenceNews) return
    this.eventsWork ||= hasLines
    // The marker's name says which files to read, so new lines need no listing. A listing could also be too old.
    this.announcements.note(marker)
    void (hasPresenceNews || !this.contact ? this.wake() : this.loop.wake())
  }

  private startingPoints(): StartingPoint[] {
    const { numbered, private: conversations } = this.followed
    return [...numbered.values(), conversations].flatMap((each) => each?.history.start ?? [])
  }

  private async run(): Promise<number> {
    const { health, timing } = this.context
    const { refreshMs, roster } = this.dependencies
    const startedAt = performance.now()
    // Between two polls, a run only reads files and does not list the markers.
    const isOnlyRead = !this.mustList && startedAt < this.pollAt - EARLY_MS
    this.mustList = false
    const starts = isOnlyRead ? [] : this.startingPoints()
    try {
      if (isOnlyRead) await this.readAnnounced(this.talkers.last())
      else await this.poll()
      for (const each of [...this.followed.all, this.followed.private]) each?.problems.report()
    } catch (error) {
      health.readFailed(error)
    }
    for (const start of starts) start.hasPassed = true

    if (health.readProblem !== undefined) {
      this.loseContact()
      this.mustList = true
      roster.clearTyping()
      return Math.min(refreshMs, timing.retry)
    }
    if (this.followed.all.some(({ hasMore }) => hasMore)) return 0
    const now = performance.now()
    const conditions = {
      refreshMs,
      silenceMs: now - this.lastLineAt,
      eventsWork: this.eventsWork,
      stations: roster.members.length,
    }
    // Rest for as long as this run took, if Refresh= allows, so that a slow share is not kept busy.
    const took = now - startedAt
    const restFor = (interval: number) => Math.min(refreshMs, Math.max(interval - took, took))
    if (!isOnlyRead) this.pollAt = now + restFor(pollInterval(conditions))
    return Math.max(0, Math.min(this.pollAt - now, restFor(lastTalkerInterval(conditions))))
  }

  private async poll(): Promise<void> {
    const { refreshMs, roster, salt, transmitter } = this.dependencies
    const isNewContact = !this.contact || this.contact.salt !== salt.value
    if (isNewContact) {
      // This fails at once if the share is still away.
      await this.context.share.list([])
      // Which days are open and who is alive depend on the server's time, so learn that first.
      await transmitter.measureClock()
      this.contact = { salt: salt.value }
      this.catchUp.request()
    }
    const renamed = await this.listMarkers()
    if (isNewContact) this.dependencies.nameFollower.request()
    const read = async () => {
      if (this.followed.private) await this.groupNews?.read(this.followed.private)
      await this.catchUp.runIfRequested()
      await this.readAnnounced(this.talkers.next())
      if (this.contact) this.followed.notePoll(refreshMs + SLOW_POLL_MS)
      await this.catchUp.stepIfDue()
    }
    await allFinished([read(), roster.update(renamed, this.markers.all)])
  }

  /** Gives the markers whose names were not in the last listing. */
  private async listMarkers(): Promise<Marker[]> {
    const { renamed, isNewsLost } = await this.markers.update()
    if (isNewsLost && this.followed.private) this.catchUp.request()
    // If change events worked, one would have announced these lines before the poll found them.
    if (renamed.some((marker) => this.announcements.hasNewsIn(marker))) this.eventsWork = false
    for (const marker of renamed) {
      this.announcements.note(marker)
      this.dependencies.nameFollower.note(marker)
      this.groupNews?.note(marker, this.followed.private?.isListed !== true)
    }

    // A folder that was empty may have been made anew, and the old watch would not cover the new one.
    const hasMarkers = this.markers.all.length > 0
    if (hasMarkers && !this.watching && !this.followed.isEmpty) {
      // Polling carries on if the share cannot be watched.
      void this.context.share.watch([ON_AIR_FOLDER]).catch(() => undefined)
    }
    this.watching = hasMarkers
    return renamed
  }

  private readAnnounced(extra: readonly FileTail[]): Promise<void> {
    return this.deliver(async (records) => {
      await this.announcements.read(extra, records)
      // A line may follow one that we missed because it was written while we were reading. Poll again to get it.
      if (!records.some(followsUnseenTest(records, this.dependencies.inbox.seen))) return
      const renamed = await this.listMarkers()
      await allFinished([
        this.announcements.read([], records),
        this.dependencies.roster.update(renamed, this.markers.all),
      ])
    })
  }

  private readonly deliver: Deliver = async (read) => {
    const { inbox } = this.dependencies
    const records: SignedRecord[] = []
    try {
      await read(records)
      await addSendersEarlierLines(records, this.followed, inbox.seen)
    } finally {
      if (records.length > 0) await inbox.accept(records)
    }
  }

  private othersTails(): FileTail[] {
    return this.followed.all.flatMap(({ cursors }) =>
      cursors.tails.filter(({ file }) => file.station !== this.context.station),
    )
  }
}
