import type { EventEmitter } from 'node:events'
import { ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { MARKER_NAME, parseMarker, type Marker, type ChannelTag } from '../../../common/format/marker'
import { isPrivate } from '../../../common/model/channels'
import type { Line } from '../../../common/model/line'
import type { SignedRecord } from '../../crypto/signed-records'
import { Loop } from '../../util/loop'
import { OneTimeSignal } from '../../util/waiting'
import { ChannelFollower } from './channel-follower'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { Inbox } from '../inbox/inbox'
import type { Transmitter } from '../send/transmitter'
import type { FileTail } from './file-tail'
import type { FollowedChannels } from './followed-channels'
import { PrivateFollowers } from './private-followers'
import { lastTalkerInterval, pollInterval } from './poll-interval'
import type { OnAirRoster } from './on-air-roster'
import { sweepSteps } from './sweep'

const RECENT_TALKER_MS = 120_000
const TALKERS_PER_POLL = 2

/** A timer can fire a little before its time. */
const EARLY_MS = 5

/** Emits the name of each file that appears among the markers, on shares that report changes. */
export type ShareChanges = EventEmitter<{ change: [name: string] }>

interface ReceiverDependencies {
  followed: FollowedChannels
  inbox: Inbox
  presence: OwnPresence
  /** The longest wait between two polls. */
  refreshMs: number
  roster: OnAirRoster
  shareChanges: ShareChanges
  transmitter: Transmitter
}

/** The loop that polls the share for what other stations write. Change events only make it look sooner. */
export class Receiver {
  private readonly loop = new Loop(() => this.run())
  private readonly firstPoll = new OneTimeSignal()
  private readonly followed: FollowedChannels
  /** The last listing, by file name. */
  private markers = new Map<string, Marker | undefined>()
  private mustList = false
  private pollAt = 0
  /** When a line last went by on a channel that we are tuned to, by the monotonic clock. */
  private lastLineAt = -Infinity
  private eventsWork = false
  private watching = false
  private isInContact = false
  private readonly sweep: ReturnType<typeof sweepSteps>
  private sweptAt = performance.now()
  private talkerTurn = 0

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: ReceiverDependencies,
  ) {
    const { followed, inbox, presence, shareChanges, transmitter } = dependencies
    this.followed = followed
    this.sweep = sweepSteps(context, followed)
    shareChanges.on('change', (name) => this.onChange(name))
    inbox.on('lines', (lines) => this.noteActivity(lines))
    // After we have spoken an answer is likely, so start polling at the quicker rate now.
    transmitter.on('sent', () => void (presence.appearance.onAir && this.wake()))
  }

  /** Makes the first poll of a station that is going on the air. */
  async start(): Promise<void> {
    await this.wake()
    this.firstPoll.fire()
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
  }

  /** Takes effect at the next poll. */
  follow(channels: readonly number[]): void {
    for (const channel of this.followed.numbered.keys())
      if (!channels.includes(channel)) this.followed.numbered.delete(channel)
    for (const channel of channels) {
      if (this.followed.numbered.has(channel)) continue
      this.followed.numbered.set(
        channel,
        new ChannelFollower(this.context, channel, this.dependencies.inbox.seen),
      )
      this.announce([...this.markers.values()].filter((marker) => marker !== undefined))
    }
  }

  /** Call before the first poll. */
  followPrivate(): void {
    this.followed.private ??= new PrivateFollowers(this.context, this.dependencies.inbox.seen)
  }

  private noteActivity(lines: readonly Line[]): void {
    const { channels } = this.dependencies.presence.appearance
    if (lines.some(({ channel }) => isPrivate(channel) || channels.includes(channel)))
      this.lastLineAt = performance.now()
  }

  private onChange(name: string): void {
    const marker = parseMarker(name)
    if (!marker) return
    const [hasLines, hasPresenceNews] = [this.hasLinesForUs(marker), this.dependencies.roster.isNews(marker)]
    if (!hasPresenceNews) this.dependencies.roster.noteTyping(marker)
    if (!hasLines && !hasPresenceNews) return
    this.eventsWork ||= hasLines
    // The marker's name says which files to read, so new lines need no listing. The exception is a follower that is
    // still starting, which would ignore the announcement.
    if (
      !hasPresenceNews &&
      this.isInContact &&
      [...marker.written.keys()].every((tag) => this.followed.followerFor(tag)?.started !== false)
    ) {
      this.announce([marker])
      this.followed.private?.announce([marker])
      void this.loop.wake()
    } else void this.wake()
  }

  private hasLinesForUs(marker: Marker): boolean {
    const { station, written } = marker
    if (station === this.context.station) return false
    const isNews = ([tag, seq]: [ChannelTag, number]) => this.followed.followerFor(tag)?.isNews(station, seq)
    return [...written].some(isNews) || this.followed.private?.isNews(marker) === true
  }

  private async run(): Promise<number> {
    const { health, timing } = this.context
    const startedAt = performance.now()
    // Between two polls, a run only reads files and does not list the markers.
    const isOnlyRead = !this.mustList && startedAt < this.pollAt - EARLY_MS
    this.mustList = false
    const records: SignedRecord[] = []
    try {
      if (isOnlyRead) await this.readFollowed(records, this.lastTalker())
      else await this.poll(records, this.nextTalkers())
      // A line may follow one that we missed because it was written while we were reading. Poll again to get it.
      if (this.answersSomethingUnseen(records)) await this.poll(records, [])
      if (!isOnlyRead) records.push(...(await this.sweepIfDue()))
    } catch (error) {
      health.readFailed(error)
      for (const follower of this.followed.numbered.values()) follower.missedStart()
    }
    await this.dependencies.inbox.accept(
      records.filter((record) => !this.followed.private?.isHistory(record)),
    )

    const { refreshMs } = this.dependencies
    if (health.readProblem !== undefined) {
      this.watching = this.isInContact = false
      this.mustList = true
      return Math.min(refreshMs, timing.retry)
    }
    if (this.tails().some(({ unfinished }) => unfinished === 'now')) return 0
    const now = performance.now()
    const conditions = {
      refreshMs,
      silenceMs: now - this.lastLineAt,
      eventsWork: this.eventsWork,
      stations: this.dependencies.roster.members.length,
    }
    // Rest for as long as this run took, if Refresh= allows, so that a slow share is not kept busy.
    const took = now - startedAt
    const restFor = (interval: number) => Math.min(refreshMs, Math.max(interval - took, took))
    if (!isOnlyRead) this.pollAt = now + restFor(pollInterval(conditions))
    return Math.max(0, Math.min(this.pollAt - now, restFor(lastTalkerInterval(conditions))))
  }

  private async poll(records: SignedRecord[], extra: readonly FileTail[]): Promise<void> {
    const renamed = await this.listMarkers()
    if (!this.isInContact) {
      // Which lines are new and who is alive depend on the server's time, so learn that first.
      await this.dependencies.transmitter.measureClock()
      this.isInContact = true
      renamed.push(...(await this.listMarkers().catch(() => [])))
    }
    // If change events worked, one would have announced these lines before the poll found them.
    if (renamed.some((marker) => this.hasLinesForUs(marker))) this.eventsWork = false
    this.announce(renamed)
    this.followed.private?.announce(renamed)
    await Promise.all([this.readFollowed(records, extra), this.dependencies.roster.update(renamed)])
  }

  private async readFollowed(records: SignedRecord[], extra: readonly FileTail[]): Promise<void> {
    await this.followed.private?.prepare()
    const read = await Promise.all(this.followed.all.map((follower) => follower.read(extra)))
    for (const record of read.flat()) records.push(record)
  }

  /** Gives the markers whose names were not in the last listing. */
  private async listMarkers(): Promise<Marker[]> {
    const { share, health } = this.context
    const askedAt = performance.now()
    const { files } = await share.list([ON_AIR_FOLDER], MARKER_NAME)
    health.listed(performance.now() - askedAt)

    // A folder that was empty may have been made anew, and the old watch would not cover the new one.
    if (files.length > 0 && !this.watching && !this.followed.isEmpty) {
      void share.watch([ON_AIR_FOLDER]).catch(() => undefined)
    }
    this.watching = files.length > 0

    const known = this.markers
    this.markers = new Map(files.map((name) => [name, known.has(name) ? known.get(name) : parseMarker(name)]))
    return files.flatMap((name) => (known.has(name) ? [] : (this.markers.get(name) ?? [])))
  }

  private announce(markers: readonly Marker[]): void {
    for (const { station, written } of markers) {
      if (station === this.context.station) continue
      for (const [tag, seq] of written) this.followed.followerFor(tag)?.announce(station, seq)
    }
  }

  private answersSomethingUnseen(records: readonly SignedRecord[]): boolean {
    const ids = new Set(records.map(({ id }) => id))
    const isUnseen = (id: unknown) =>
      typeof id === 'string' && !ids.has(id) && !this.dependencies.inbox.seen.has(id)
    return records.some(({ fields }) => Array.isArray(fields.after) && fields.after.some(isUnseen))
  }

  private tails(): FileTail[] {
    return this.followed.all.flatMap(({ tails }) => tails)
  }

  /**
   * The files of those who spoke recently. They are read without waiting for a marker, because Windows and macOS
   * cache listings but not the reads of a file.
   */
  private recentTalkers(): FileTail[] {
    if (this.eventsWork) return []
    const since = performance.now() - RECENT_TALKER_MS
    return this.tails().filter(
      ({ heardAt, file }) => heardAt > since && file.station !== this.context.station,
    )
  }

  private lastTalker(): FileTail[] {
    return this.recentTalkers()
      .sort((a, b) => b.heardAt - a.heardAt)
      .slice(0, 1)
  }

  private nextTalkers(): FileTail[] {
    const talkers = this.recentTalkers()
    this.talkerTurn = (this.talkerTurn + TALKERS_PER_POLL) % Math.max(1, talkers.length)
    return [...talkers, ...talkers].slice(this.talkerTurn, this.talkerTurn + TALKERS_PER_POLL)
  }

  private async sweepIfDue(): Promise<SignedRecord[]> {
    if (this.followed.isEmpty || performance.now() - this.sweptAt < this.context.timing.sweepStep) return []
    this.sweptAt = performance.now()
    return (await this.sweep.next()).value()
  }
}
