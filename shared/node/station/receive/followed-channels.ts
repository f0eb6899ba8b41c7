import type { ChannelTag } from '../../../common/format/marker'
import { isPrivate, type Channel } from '../../../common/model/channels'
import type { ChannelFollower } from './channel-follower'
import type { PrivateFollowers } from './private-followers'

/** The channels whose new lines this station reads as they are written. Only the `Receiver` changes them. */
export class FollowedChannels {
  readonly numbered = new Map<number, ChannelFollower>()
  /** Undefined if this station does not read private messages. */
  private?: PrivateFollowers
  /** When the last whole poll ended, by both of this PC's clocks, and for how long that counts as recent. */
  private polled?: { wall: number; monotonic: number; recentMs: number }

  get isEmpty(): boolean {
    return this.numbered.size === 0 && this.private === undefined
  }

  get all(): ChannelFollower[] {
    return [...(this.private?.followers.values() ?? []), ...this.numbered.values()]
  }

  followerFor(channel: Channel): ChannelFollower | undefined {
    return isPrivate(channel) ? this.private?.followers.get(channel) : this.numbered.get(channel)
  }

  /** The tag of a private conversation is short, so it can stand for several. */
  withTag(wanted: ChannelTag): ChannelFollower[] {
    return this.all.filter(({ tag }) => tag === wanted)
  }

  /** Whether every record that is written on the channel from now on will reach us. */
  readonly isLive = (channel: number): boolean => this.numbered.get(channel)?.started === true

  /** Whether we have been handed all that was written on the channel until a moment ago. */
  readonly isCaughtUp = (channel: number): boolean => {
    const [{ polled }, follower] = [this, this.numbered.get(channel)]
    if (!polled || !follower?.started || follower.hasMore || !follower.problems.isEmpty) return false
    return (
      Math.max(Math.abs(Date.now() - polled.wall), performance.now() - polled.monotonic) < polled.recentMs
    )
  }

  notePoll(recentMs: number): void {
    this.polled = { wall: Date.now(), monotonic: performance.now(), recentMs }
  }

  noteGap(): void {
    this.polled = undefined
  }

  /** Whether the channel is followed, but we have not yet noted where its files end. */
  isStarting(channel: Channel): boolean {
    return (
      this.followerFor(channel)?.started === false || (isPrivate(channel) && this.private?.isListed === false)
    )
  }
}
