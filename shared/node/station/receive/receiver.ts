import { ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { MARKER_NAME, parseMarker, type Marker, type Tag } from '../../../common/format/marker'
import type { Signed } from '../../crypto/envelope'
import { Loop } from '../../util/loop'
import { ChannelFollower } from './channel-follower'
import type { StationContext } from '../core/context'
import type { FileTail } from './file-tail'
import { PrivateFollowers } from './private-followers'
import { glanceInterval, pollInterval } from './poll-interval'
import { Presence } from './presence'
import type { SeenRecords } from './seen-records'
import { sweepSteps } from './sweep'

const RECENT_TALKER_MS = 120_000
const TALKERS_PER_POLL = 2

/** A timer can fire a little before its time. */
const EARLY_MS = 5

export interface ReceiverDependencies {
  seen: SeenRecords
  refreshMs: number
  /** When a line last went by on a channel that we are tuned to, by the monotonic clock. */
  lastActivity: () => number
  /** Awaited when the share is first reached, and when it is back. What is live and who is alive depend on its clock. */
  onContact: () => Promise<void>
  onRecords: (records: Signed[]) => Promise<void>
}

/** Polls the share for what the other stations write. Change events only make it look sooner. */
export class Receiver {
  readonly presence: Presence
  private readonly loop = new Loop(() => this.run())
  private readonly followers = new Map<number, ChannelFollower>()
  private mailbox?: PrivateFollowers
  private markers = new Map<string, Marker | undefined>()
  private mustList = false
  private pollAt = 0
  private eventsWork = false
  private watching = false
  private isInContact = false
  private readonly sweep: ReturnType<typeof sweepSteps>
  private sweptAt = performance.now()
  private talkerTurn = 0

  constructor(
    private readonly context: StationContext,
    private readonly links: ReceiverDependencies,
  ) {
    this.presence = new Presence(context)
    this.sweep = sweepSteps(context, this.followers, () => this.mailbox)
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
    for (const channel of this.followers.keys())
      if (!channels.includes(channel)) this.followers.delete(channel)
    for (const channel of channels) {
      if (this.followers.has(channel)) continue
      this.followers.set(channel, new ChannelFollower(this.context, channel, this.links.seen))
      this.announce([...this.markers.values()].filter((marker) => marker !== undefined))
    }
  }

  /** Call before the first poll. */
  followPrivate(): void {
    this.mailbox ??= new PrivateFollowers(this.context, this.links.seen)
  }

  isFollowed(channel: number): boolean {
    return this.followers.get(channel)?.started === true
  }

  isStarting(channel: number): boolean {
    return this.followers.get(channel)?.started === false
  }

  onChange(name: string): void {
    const marker = parseMarker(name)
    if (!marker) return
    const [hasLines, hasMoved] = [this.hasLinesForUs(marker), this.presence.isNews(marker)]
    if (!hasMoved) this.presence.noteTyping(marker)
    if (!hasLines && !hasMoved) return
    this.eventsWork ||= hasLines
    // The name says which files to read, so lines need no listing. A follower that is still starting would drop it.
    if (
      !hasMoved &&
      this.isInContact &&
      [...marker.written.keys()].every((tag) => this.followerFor(tag)?.started !== false)
    ) {
      this.announce([marker])
      this.mailbox?.announce([marker])
      void this.loop.wake()
    } else void this.wake()
  }

  private hasLinesForUs(marker: Marker): boolean {
    const { station, written } = marker
    if (station === this.context.station) return false
    const isNews = ([tag, seq]: [Tag, number]) => this.followerFor(tag)?.isNews(station, seq)
    return [...written].some(isNews) || this.mailbox?.isNews(marker) === true
  }

  private followerFor(tag: Tag): ChannelFollower | undefined {
    return typeof tag === 'number' ? this.followers.get(tag) : undefined
  }

  private get isFollowing(): boolean {
    return this.followers.size > 0 || this.mailbox !== undefined
  }

  private get allFollowers(): ChannelFollower[] {
    return [...this.followers.values(), ...(this.mailbox?.followers.values() ?? [])]
  }

  private async run(): Promise<number> {
    const { health, timing } = this.context
    const startedAt = performance.now()
    const isOnlyRead = !this.mustList && startedAt < this.pollAt - EARLY_MS
    this.mustList = false
    const records: Signed[] = []
    try {
      if (isOnlyRead) await this.readFollowed(records, this.lastTalker())
      else await this.look(records, this.nextTalkers())
      // An answer can be read before its question, if that was written while we were reading.
      if (this.answersSomethingUnseen(records)) await this.look(records, [])
      if (!isOnlyRead) records.push(...(await this.sweepIfDue()))
    } catch (error) {
      health.readFailed(error)
      for (const follower of this.followers.values()) follower.missedStart()
    }
    await this.links.onRecords(records.filter((record) => !this.mailbox?.isHistory(record)))

    const { refreshMs, lastActivity } = this.links
    if (health.readProblem !== undefined) {
      this.watching = this.isInContact = false
      this.mustList = true
      return Math.min(refreshMs, timing.retry)
    }
    if (this.tails().some(({ unfinished }) => unfinished === 'now')) return 0
    const now = performance.now()
    const circumstances = {
      refreshMs,
      silenceMs: now - lastActivity(),
      eventsWork: this.eventsWork,
      stations: this.presence.members.length,
    }
    // A slow share gets as long a rest as the last look took.
    const took = now - startedAt
    const restFor = (interval: number) => Math.min(refreshMs, Math.max(interval - took, took))
    if (!isOnlyRead) this.pollAt = now + restFor(pollInterval(circumstances))
    return Math.max(0, Math.min(this.pollAt - now, restFor(glanceInterval(circumstances))))
  }

  private async look(records: Signed[], extra: readonly FileTail[]): Promise<void> {
    const renamed = await this.listMarkers()
    if (!this.isInContact) {
      await this.links.onContact()
      this.isInContact = true
      renamed.push(...(await this.listMarkers().catch(() => [])))
    }
    // An event would have announced them already.
    if (renamed.some((marker) => this.hasLinesForUs(marker))) this.eventsWork = false
    this.announce(renamed)
    this.mailbox?.announce(renamed)
    await Promise.all([this.readFollowed(records, extra), this.presence.update(renamed)])
  }

  private async readFollowed(records: Signed[], extra: readonly FileTail[]): Promise<void> {
    await this.mailbox?.prepare()
    const read = await Promise.all(this.allFollowers.map((follower) => follower.read(extra)))
    for (const record of read.flat()) records.push(record)
  }

  /** Gives the markers whose names were not in the last listing. */
  private async listMarkers(): Promise<Marker[]> {
    const { share, health } = this.context
    const askedAt = performance.now()
    const { files } = await share.list([ON_AIR_FOLDER], MARKER_NAME)
    health.listed(performance.now() - askedAt)

    // An empty folder may be a new one, which the old watch does not cover.
    if (files.length > 0 && !this.watching && this.isFollowing) {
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
      for (const [tag, seq] of written) this.followerFor(tag)?.announce(station, seq)
    }
  }

  private answersSomethingUnseen(records: readonly Signed[]): boolean {
    const ids = new Set(records.map(({ id }) => id))
    const isUnseen = (id: unknown) => typeof id === 'string' && !ids.has(id) && !this.links.seen.has(id)
    return records.some(({ fields }) => Array.isArray(fields.after) && fields.after.some(isUnseen))
  }

  private tails(): FileTail[] {
    return this.allFollowers.flatMap(({ tails }) => tails)
  }

  /** Windows and macOS show old listings, but reading a file always asks the server. */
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

  private async sweepIfDue(): Promise<Signed[]> {
    if (!this.isFollowing || performance.now() - this.sweptAt < this.context.timing.sweepStep) return []
    this.sweptAt = performance.now()
    return (await this.sweep.next()).value()
  }
}
