import { twoDigits } from '../../../common/model/channels'
import { CHANNELS_FOLDER } from '../../../common/format/share-paths'
import type { SignedRecord } from '../../crypto/signed-records'
import { listPrivateChannels } from '../../storage/message-files'
import type { ChannelFollower } from './channel-follower'
import type { StationContext } from '../core/context'
import type { FollowedChannels } from './followed-channels'

type Step = () => Promise<SignedRecord[]>

function* stepsFor(follower: ChannelFollower): Generator<Step, void> {
  yield () => follower.sweep()
  for (const tail of follower.tails) yield () => follower.read([tail])
}

/**
 * Visits every followed folder and file, a small step at a time, to find lines that no marker announces. That happens
 * when a writer crashes before renaming its marker, or writes to more private channels than the marker's name can list.
 */
export async function* sweepSteps(
  { share, identity }: StationContext,
  followed: FollowedChannels,
): AsyncGenerator<Step, never> {
  const nothing: Step = () => Promise.resolve([])
  for (;;) {
    const { folders } = await share.list([CHANNELS_FOLDER]).catch(() => ({ folders: [] as string[] }))
    yield nothing
    for (const [channel, follower] of followed.numbered) {
      if (!follower.started || folders.includes(twoDigits(channel))) yield* stepsFor(follower)
    }
    if (!followed.private) continue
    for (const channel of await listPrivateChannels(share, identity.fingerprint).catch(() => []))
      yield* stepsFor(followed.private.follow(channel))
  }
}
