import { twoDigits } from '../../../common/model/channels'
import { CHANNELS_FOLDER } from '../../../common/format/share-paths'
import type { Signed } from '../../crypto/envelope'
import type { ChannelFollower } from './channel-follower'
import type { StationContext } from '../core/context'
import { listPrivateChannels, type PrivateFollowers } from './private-followers'

type Step = () => Promise<Signed[]>

function* stepsFor(follower: ChannelFollower): Generator<Step, void> {
  yield () => follower.sweep()
  for (const tail of follower.tails) yield () => follower.read([tail])
}

/**
 * Goes round every folder and file, a small step at a time, for lines that no marker tells of: their writer crashed
 * before the rename, or had more private news than a name can hold.
 */
export async function* sweepSteps(
  context: StationContext,
  followers: ReadonlyMap<number, ChannelFollower>,
  mailbox: () => PrivateFollowers | undefined,
): AsyncGenerator<Step, never> {
  const nothing: Step = () => Promise.resolve([])
  for (;;) {
    const { folders } = await context.share.list([CHANNELS_FOLDER]).catch(() => ({ folders: [] as string[] }))
    yield nothing
    for (const [channel, follower] of followers) {
      if (!follower.started || folders.includes(twoDigits(channel))) yield* stepsFor(follower)
    }
    const box = mailbox()
    if (!box) continue
    for (const channel of await listPrivateChannels(context).catch(() => []))
      yield* stepsFor(box.follow(channel))
  }
}
