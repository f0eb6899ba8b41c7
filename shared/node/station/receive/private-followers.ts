import { isPartyTo, PRIVATE_NAME, type PrivateChannel } from '../../../common/model/channels'
import { PRIVATE_FOLDER } from '../../../common/format/share-paths'
import { mayConcern, tagOf, type Marker } from '../../../common/format/marker'
import type { Signed } from '../../crypto/envelope'
import { ifUnreadable } from '../../share/share'
import { ChannelFollower } from './channel-follower'
import type { StationContext } from '../core/context'
import { RetryBackoff } from './retry-backoff'
import type { SeenRecords } from './seen-records'

/** A line can be stamped this long before it is in its file. */
const WRITE_MS = 30_000

/** Of all private channels, those that are ours. */
export async function listPrivateChannels({ share, identity }: StationContext): Promise<PrivateChannel[]> {
  const { fingerprint } = identity
  const { folders } = await share
    .list([PRIVATE_FOLDER], new RegExp(fingerprint))
    .catch(ifUnreadable({ folders: [] }))
  return folders.filter((name) => PRIVATE_NAME.test(name) && isPartyTo(name, fingerprint))
}

/** Follows our private channels, each from the moment a marker tells of it, so that quiet ones cost nothing. */
export class PrivateFollowers {
  readonly followers = new Map<PrivateChannel, ChannelFollower>()
  private readonly createdAt = performance.now()
  private start?: { time: number; seqs: Map<string, number> }
  /** By station and tag. `channels` is what the tag has proved to stand for. */
  private readonly news = new Map<
    string,
    { station: string; tag: string; seq: number; channels?: PrivateChannel[]; lookout?: RetryBackoff }
  >()

  constructor(
    private readonly context: StationContext,
    private readonly seen: SeenRecords,
  ) {}

  isNews(marker: Marker): boolean {
    return this.entriesIn(marker).some(({ key, seq }) => seq > (this.news.get(key)?.seq ?? 0))
  }

  /** The first call must have every marker, and come when the server's time is known. */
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
        this.news.set(key, { ...known, station, tag, seq, lookout: isOld ? undefined : new RetryBackoff() })
      }
    }
  }

  /** Finds the folders that the news is about, and tells their followers. */
  async prepare(): Promise<void> {
    const due = [...this.news.values()].filter(({ lookout }) => lookout?.isDue())
    const listed = due.some(({ channels }) => !channels?.length)
      ? await listPrivateChannels(this.context)
      : []
    for (const news of due) {
      if (!news.channels?.length) news.channels = listed.filter((channel) => tagOf(channel) === news.tag)
      for (const channel of news.channels) this.follow(channel).announce(news.station, news.seq)
      if (news.channels.length > 0 || news.lookout?.isOver) news.lookout = undefined
    }
  }

  follow(channel: PrivateChannel): ChannelFollower {
    const since = (this.start?.time ?? this.context.clock.now()) - WRITE_MS
    const follower =
      this.followers.get(channel) ?? new ChannelFollower(this.context, channel, this.seen, since)
    this.followers.set(channel, follower)
    return follower
  }

  /** Whether it is a private record that was there before we started. */
  isHistory({ fields: { channel }, station, seq, time }: Signed): boolean {
    if (typeof channel !== 'string' || !this.start) return false
    return time < this.start.time && seq <= (this.start.seqs.get(`${station} ${tagOf(channel)}`) ?? 0)
  }

  private entriesIn({ station, written }: Marker): { key: string; tag: string; seq: number }[] {
    const { identity, station: ours } = this.context
    return [...written].flatMap(([tag, seq]) =>
      mayConcern(tag, identity.fingerprint) && (station !== ours || !this.start)
        ? { key: `${station} ${tag}`, tag, seq }
        : [],
    )
  }
}
