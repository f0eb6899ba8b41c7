import { PRIVATE_FOLDER } from '../../../common/format/share-paths'
import type { GroupChannel, PrivateChannel } from '../../../common/model/channels'
import { listPrivateFolder } from '../../storage/message-files'
import type { StationContext } from '../core/context'
import type { Attempt, GroupLog } from '../groups/group-log'
import { ChannelFollower } from './channel-follower'
import type { FileHistory } from './file-tail'
import { ReadProblems } from './read-problems'

/** Keeps a follower for each of our private conversations, and finds the conversations that begin while we run. */
export class PrivateFollowers {
  readonly followers = new Map<PrivateChannel, ChannelFollower>()
  readonly problems: ReadProblems
  hasTried = false
  /** The conversations have been listed, so any that is found later is new. */
  isListed = false
  private readonly attempt: Attempt = (folder, read) => this.problems.attempt(folder, read)

  /** @param groupLog Undefined for a station that leaves groups alone. */
  constructor(
    private readonly context: StationContext,
    readonly history: FileHistory,
    private readonly groupLog?: GroupLog,
  ) {
    this.problems = new ReadProblems(context)
    // We may have made the group ourselves, or have read it for some other reason.
    groupLog?.on('changed', ({ channel }) => this.isListed && this.follow([channel]))
  }

  async findConversations(): Promise<void> {
    const { share, identity } = this.context
    this.hasTried = true
    this.history.start.firstDay()
    const list = () => listPrivateFolder(share, identity.fingerprint)
    const listing = await this.attempt({ path: [PRIVATE_FOLDER] }, list)
    if (!listing) return
    if (listing.hasInvitations) await this.groupLog?.findNew(this.attempt)
    this.follow([...listing.pairs, ...((await this.groupLog?.channelsKept()) ?? [])])
    this.isListed = true
  }

  async refreshGroup(channel: GroupChannel, named?: readonly string[]): Promise<void> {
    await this.groupLog?.refresh(channel, this.attempt, named)
  }

  private follow(channels: readonly PrivateChannel[]): void {
    for (const channel of channels.filter((each) => !this.followers.has(each)))
      this.followers.set(channel, new ChannelFollower(this.context, channel, this.history, !this.isListed))
  }
}
