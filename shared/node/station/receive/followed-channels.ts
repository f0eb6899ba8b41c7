import type { ChannelTag } from '../../../common/format/marker'
import type { ChannelFollower } from './channel-follower'
import type { PrivateFollowers } from './private-followers'

/** The channels whose new lines this station reads as they are written. Only the `Receiver` changes them. */
export class FollowedChannels {
  readonly numbered = new Map<number, ChannelFollower>()
  /** Undefined if this station does not read private messages. */
  private?: PrivateFollowers

  get isEmpty(): boolean {
    return this.numbered.size === 0 && this.private === undefined
  }

  get all(): ChannelFollower[] {
    return [...this.numbered.values(), ...(this.private?.followers.values() ?? [])]
  }

  /** Gives undefined for the tag of a private channel. */
  followerFor(tag: ChannelTag): ChannelFollower | undefined {
    return typeof tag === 'number' ? this.numbered.get(tag) : undefined
  }

  /** Whether every record that is written on the channel from now on will reach us. */
  readonly isLive = (channel: number): boolean => this.numbered.get(channel)?.started === true

  /** Whether the channel is followed, but its follower has not yet noted where the files end. */
  isStarting(channel: number): boolean {
    return this.numbered.get(channel)?.started === false
  }
}
