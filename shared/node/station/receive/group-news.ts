import { channelTagOf, type Marker } from '../../../common/format/marker'
import type { StationContext } from '../core/context'
import type { GroupLog } from '../groups/group-log'
import type { PrivateFollowers } from './private-followers'

/** When to look for an invitation after a marker has told of a change: at once, and when cached listings have expired. */
const LOOK_AFTER_MS = [0, 11_000, 65_000]

/** Acts on the markers that tell of a change to a group, long before catching up would come to it. */
export class GroupNews {
  /** By station, the tag of its last change. */
  private readonly noted = new Map<string, string>()
  private unread: NonNullable<Marker['regrouped']>[] = []
  /** By the monotonic clock. */
  private lookAt: number[] = []

  constructor(
    private readonly context: StationContext,
    private readonly groupLog: GroupLog,
  ) {}

  isNews({ station, regrouped }: Marker): boolean {
    return (
      regrouped !== undefined && station !== this.context.station && this.noted.get(station) !== regrouped.tag
    )
  }

  /** @param isCovered Whether we are about to catch up anyway. */
  note(marker: Marker, isCovered: boolean): void {
    if (!marker.regrouped || !this.isNews(marker)) return
    this.noted.set(marker.station, marker.regrouped.tag)
    if (!isCovered) this.unread.push(marker.regrouped)
  }

  async read(conversations: PrivateFollowers): Promise<void> {
    const [now, news] = [performance.now(), this.unread.splice(0)]
    // A marker has no room to say who was added, and tells only of its station's last change. So everyone looks.
    if (news.length > 0) this.lookAt = LOOK_AFTER_MS.map((ms) => now + ms)
    for (const { group, tag } of news)
      for (const { channel } of this.groupLog.all.filter((each) => channelTagOf(each.channel) === group))
        await conversations.refreshGroup(channel, [tag])
    if (!this.lookAt.some((time) => time <= now)) return
    this.lookAt = this.lookAt.filter((time) => time > now)
    await conversations.findConversations()
  }
}
