import { mayBePrivateTagOf, type ChannelTag, type Marker } from '../../../common/format/marker'
import type { SignedRecord } from '../../crypto/signed-records'
import { allFinished } from '../../util/waiting'
import type { StationContext } from '../core/context'
import type { ChannelFollower } from './channel-follower'
import type { FileTail } from './file-tail'
import type { FollowedChannels } from './followed-channels'
import { RetryBackoff } from './retry-backoff'

interface Announcement {
  station: string
  tag: ChannelTag
  seq: number
}

const keyOf = ({ station, tag }: Announcement): string => `${station} ${tag}`

/**
 * Reads the records that markers announce, long before catching up would come to them. Markers are not signed, so
 * they only say where to look. A false one wastes a minute's looking, and a lost one makes a line late.
 */
export class Announcements {
  private readonly lastSeqs = new Map<string, number>()
  private readonly awaited = new Map<string, Announcement & { backoff: RetryBackoff }>()

  constructor(
    private readonly context: StationContext,
    private readonly followed: FollowedChannels,
  ) {}

  hasNewsIn(marker: Marker): boolean {
    return this.newsIn(marker).some((news) => this.isWanted(news))
  }

  note(marker: Marker): void {
    for (const news of this.newsIn(marker)) {
      this.lastSeqs.set(keyOf(news), news.seq)
      if (this.isWanted(news)) this.awaited.set(keyOf(news), { ...news, backoff: new RetryBackoff() })
    }
  }

  /** Looks for each announced record less and less often, until it is found. Also reads the `extra` files. */
  async read(extra: readonly FileTail[], records: SignedRecord[]): Promise<void> {
    const { followed } = this
    const due = [...this.awaited.values()].filter(({ backoff }) => backoff.isDue())
    const isUnknown = ({ tag }: Announcement) => typeof tag === 'string' && followed.withTag(tag).length === 0
    if (due.some(isUnknown) || followed.private?.problems.isRetryDue())
      await followed.private?.findConversations()
    const dueOn = (wanted: ChannelTag) => due.filter(({ tag }) => tag === wanted)
    const hasWork = ({ tag, channel, hasUnfinished }: ChannelFollower) =>
      hasUnfinished || dueOn(tag).length > 0 || extra.some(({ file }) => file.channel === channel)
    const readAll = () =>
      allFinished(
        followed.all
          .filter(hasWork)
          .map((follower) => follower.readAnnounced(dueOn(follower.tag), extra, records)),
      )
    await (due.length > 0 ? this.context.throttle.giveWayTo(readAll) : readAll())
    for (const news of due) {
      const isFound = followed.withTag(news.tag).some((follower) => follower.hasRead(news))
      // A later announcement may have taken this one's place meanwhile.
      if ((isFound || news.backoff.isOver) && this.awaited.get(keyOf(news)) === news)
        this.awaited.delete(keyOf(news))
    }
  }

  private newsIn({ station, written }: Marker): Announcement[] {
    const { identity, station: ours } = this.context
    const followed = new Set(this.followed.all.map(({ tag }) => tag))
    const isOurs = (tag: ChannelTag) =>
      typeof tag === 'number' || mayBePrivateTagOf(tag, identity.fingerprint) || followed.has(tag)
    if (station === ours) return []
    return [...written]
      .map(([tag, seq]) => ({ station, tag, seq }))
      .filter((news) => isOurs(news.tag) && news.seq !== this.lastSeqs.get(keyOf(news)))
  }

  /** What is announced before a channel is first listed will be found by that listing. */
  private isWanted({ tag }: Announcement): boolean {
    if (typeof tag === 'string') return this.followed.private?.hasTried === true
    const follower = this.followed.numbered.get(tag)
    return (
      follower?.hasTried === true && (follower.started || this.context.health.accessTo(tag) !== 'forbidden')
    )
  }
}
