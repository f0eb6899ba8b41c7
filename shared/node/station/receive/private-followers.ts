import { channelTagOf, mayBePrivateTagOf, type ChannelTag } from '../../../common/format/marker'
import { PRIVATE_FOLDER } from '../../../common/format/share-paths'
import type { PrivateChannel } from '../../../common/model/channels'
import { listPrivateChannels } from '../../storage/message-files'
import type { StationContext } from '../core/context'
import { ChannelFollower } from './channel-follower'
import type { FileHistory } from './file-tail'
import { ReadProblems } from './read-problems'
import { RetryBackoff } from './retry-backoff'

/** Keeps a follower for each of our private conversations, and finds the conversations that begin while we run. */
export class PrivateFollowers {
  readonly followers = new Map<PrivateChannel, ChannelFollower>()
  readonly problems: ReadProblems
  /** The conversations have been listed, so any that is found later is new. */
  isListed = false
  /** A tag is short, so it can stand for several conversations. */
  private readonly byTag = new Map<ChannelTag, ChannelFollower[]>()
  /** What markers have announced for tags that have no follower yet, by station and tag. */
  private readonly awaited = new Map<
    string,
    { station: string; tag: string; seq: number; backoff?: RetryBackoff }
  >()

  constructor(
    private readonly context: StationContext,
    readonly history: FileHistory,
  ) {
    this.problems = new ReadProblems(context)
  }

  isNews(station: string, tag: ChannelTag, seq: number): boolean {
    if (!mayBePrivateTagOf(tag, this.context.identity.fingerprint)) return false
    const followers = this.byTag.get(tag)
    return (
      followers?.some((each) => each.isNews(station, seq)) ??
      this.awaited.get(`${station} ${tag}`)?.seq !== seq
    )
  }

  announce(station: string, tag: string, seq: number): void {
    if (!this.isNews(station, tag, seq)) return
    const followers = this.byTag.get(tag)
    if (followers) for (const follower of followers) follower.announce(station, seq)
    else
      this.awaited.set(`${station} ${tag}`, {
        station,
        tag,
        seq,
        backoff: this.isListed ? new RetryBackoff() : undefined,
      })
  }

  /** Looks for the folders of new conversations that markers have announced, less and less often. */
  async findAnnounced(): Promise<void> {
    const due = [...this.awaited.values()].filter(
      ({ backoff }) => backoff && !backoff.isOver && backoff.isDue(),
    )
    if (due.length > 0 || this.problems.isRetryDue()) await this.findConversations()
  }

  async findConversations(): Promise<void> {
    const { share, identity } = this.context
    this.history.start.firstDay()
    const channels = await this.problems.attempt({ path: [PRIVATE_FOLDER] }, () =>
      listPrivateChannels(share, identity.fingerprint),
    )
    if (!channels) return
    for (const channel of channels.filter((each) => !this.followers.has(each))) {
      const follower = new ChannelFollower(this.context, channel, this.history, !this.isListed)
      this.followers.set(channel, follower)
      this.byTag.set(channelTagOf(channel), [...(this.byTag.get(channelTagOf(channel)) ?? []), follower])
    }
    this.isListed = true
    for (const [key, { station, tag, seq }] of this.awaited) {
      if (this.byTag.has(tag) && this.awaited.delete(key)) this.announce(station, tag, seq)
    }
  }
}
