import type { PrivateChannel } from '../../../common/model/channels'
import { mayBePrivateTagOf, channelTagOf, type Marker } from '../../../common/format/marker'
import type { SignedRecord } from '../../crypto/signed-records'
import { listPrivateChannels } from '../../storage/message-files'
import { ChannelFollower } from './channel-follower'
import type { StationContext } from '../core/context'
import { RetryBackoff } from './retry-backoff'
import type { SeenRecords } from '../inbox/seen-records'

/** A line is stamped before it is written, and a slow write can take this long. */
const WRITE_MS = 30_000

/** Follows our private channels. Each gets a follower only when a marker announces it, so quiet ones cost nothing. */
export class PrivateFollowers {
  readonly followers = new Map<PrivateChannel, ChannelFollower>()
  private readonly createdAt = performance.now()
  /** When we started, and the sequence numbers that the markers had then, by station and tag. */
  private start?: { time: number; seqs: Map<string, number> }
  /** What markers have announced, by station and tag. A tag is short, so `channels` has the channels that match it. */
  private readonly news = new Map<
    string,
    { station: string; tag: string; seq: number; channels?: PrivateChannel[]; backoff?: RetryBackoff }
  >()

  constructor(
    private readonly context: StationContext,
    private readonly seen: SeenRecords,
  ) {}

  isNews(marker: Marker): boolean {
    return this.entriesIn(marker).some(({ key, seq }) => seq > (this.news.get(key)?.seq ?? 0))
  }

  /** The first call must pass every marker, and must come after the server's time is known. */
  announce(markers: readonly Marker[]): void {
    const start = (this.start ??= {
      time: this.context.clock.now() - (performance.now() - this.createdAt),
      seqs: new Map(markers.flatMap((marker) => this.entriesIn(marker)).map(({ key, seq }) => [key, seq])),
    })
    for (const marker of markers) {
      const { station, time } = marker
      for (const { key, tag, seq } of this.entriesIn(marker)) {
        const known = this.news.get(key)
        if (known?.seq === seq) continue
        const isOld = time < start.time && start.seqs.get(key) === seq
        this.news.set(key, { ...known, station, tag, seq, backoff: isOld ? undefined : new RetryBackoff() })
      }
    }
  }

  /** Finds the folders that the announced tags stand for, and tells their followers. */
  async prepare(): Promise<void> {
    const due = [...this.news.values()].filter(({ backoff }) => backoff?.isDue())
    const listed = due.some(({ channels }) => !channels?.length)
      ? await listPrivateChannels(this.context.share, this.context.identity.fingerprint)
      : []
    for (const news of due) {
      if (!news.channels?.length)
        news.channels = listed.filter((channel) => channelTagOf(channel) === news.tag)
      for (const channel of news.channels) this.follow(channel).announce(news.station, news.seq)
      if (news.channels.length > 0 || news.backoff?.isOver) news.backoff = undefined
    }
  }

  follow(channel: PrivateChannel): ChannelFollower {
    const since = (this.start?.time ?? this.context.clock.now()) - WRITE_MS
    const follower =
      this.followers.get(channel) ?? new ChannelFollower(this.context, channel, this.seen, since)
    this.followers.set(channel, follower)
    return follower
  }

  /** Whether a record is a private one that was written before we started. */
  isHistory({ fields: { channel }, station, seq, time }: SignedRecord): boolean {
    if (typeof channel !== 'string' || !this.start) return false
    return time < this.start.time && seq <= (this.start.seqs.get(`${station} ${channelTagOf(channel)}`) ?? 0)
  }

  private entriesIn({ station, written }: Marker): { key: string; tag: string; seq: number }[] {
    const { identity, station: ours } = this.context
    return [...written].flatMap(([tag, seq]) =>
      mayBePrivateTagOf(tag, identity.fingerprint) && (station !== ours || !this.start)
        ? { key: `${station} ${tag}`, tag, seq }
        : [],
    )
  }
}
