import { PRIVATE_FOLDER } from '../../../common/format/share-paths'
import type { PrivateChannel } from '../../../common/model/channels'
import { listPrivateChannels } from '../../storage/message-files'
import type { StationContext } from '../core/context'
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

  constructor(
    private readonly context: StationContext,
    readonly history: FileHistory,
  ) {
    this.problems = new ReadProblems(context)
  }

  async findConversations(): Promise<void> {
    const { share, identity } = this.context
    this.hasTried = true
    this.history.start.firstDay()
    const list = () => listPrivateChannels(share, identity.fingerprint)
    const channels = await this.problems.attempt({ path: [PRIVATE_FOLDER] }, list)
    if (!channels) return
    for (const channel of channels.filter((each) => !this.followers.has(each)))
      this.followers.set(channel, new ChannelFollower(this.context, channel, this.history, !this.isListed))
    this.isListed = true
  }
}
