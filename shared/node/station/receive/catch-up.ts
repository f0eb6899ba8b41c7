import { CHANNELS_FOLDER } from '../../../common/format/share-paths'
import { isGroup, twoDigits } from '../../../common/model/channels'
import type { SignedRecord } from '../../crypto/signed-records'
import { fileProblemOf } from '../../share/share'
import { allFinished } from '../../util/waiting'
import type { ChannelFollower } from './channel-follower'
import type { StationContext } from '../core/context'
import type { FollowedChannels } from './followed-channels'

/** A few calls to the share. It adds the new records that it finds to `records`. */
type Step = (records: SignedRecord[]) => Promise<void>

/** Hands on the records that `read` has found, even if it then fails. */
export type Deliver = (read: Step) => Promise<void>

function* readCompletely(
  followed: FollowedChannels,
  followers: readonly ChannelFollower[],
): Generator<Step[], void> {
  // The user may have left a channel by the time its step is taken.
  const stepOf =
    (follower: ChannelFollower, step: Step): Step =>
    (records) =>
      followed.followerFor(follower.channel) === follower ? step(records) : Promise.resolve()
  // A removal from a group must be known before the lines that follow it are judged.
  const refreshes = followers.flatMap(({ channel }) =>
    isGroup(channel) ? async () => followed.private?.refreshGroup(channel) : [],
  )
  yield [...followers.map((follower) => stepOf(follower, () => follower.findFiles())), ...refreshes]
  yield followers.flatMap((follower) =>
    follower.stations.map((station) => stepOf(follower, (records) => follower.readStation(station, records))),
  )
}

/**
 * The one procedure that finds every record that we have not had: it lists each followed conversation, and reads each
 * file from its cursor to its end. It uses no marker. The steps of one group may run side by side.
 */
function* catchUpSteps(
  { share }: StationContext,
  followed: FollowedChannels,
  leftOut: readonly ChannelFollower[] = [],
): Generator<Step[], void> {
  const isWanted = (follower: ChannelFollower) => !leftOut.includes(follower)
  const conversations = followed.private
  if (conversations) {
    yield [() => conversations.findConversations()]
    yield* readCompletely(followed, [...conversations.followers.values()].filter(isWanted))
  }
  let used: string[] | undefined
  const findUsed = async () => {
    try {
      used = (await share.list([CHANNELS_FOLDER])).folders
    } catch (error) {
      // This listing only saves work. Without it, each channel is tried, and reports its own problem.
      if (!fileProblemOf(error)) throw error
    }
  }
  if ([...followed.numbered.values()].some((follower) => isWanted(follower) && follower.started))
    yield [findUsed]
  const isUnused = (channel: number) => used?.includes(twoDigits(channel)) === false
  yield* readCompletely(
    followed,
    [...followed.numbered].flatMap(([channel, follower]) =>
      !isWanted(follower) || (follower.started && isUnused(channel)) ? [] : follower,
    ),
  )
}

/** Decides when to catch up: at once when that has been asked for, and one step at a time for the rest of the day. */
export class CatchUp {
  private isRequested = false
  private steppedAt = performance.now()
  private readonly slowSteps = this.stepsForEver()

  constructor(
    private readonly context: StationContext,
    private readonly followed: FollowedChannels,
    private readonly deliver: Deliver,
  ) {}

  /** Call whenever markers may have come and gone unseen. */
  request(): void {
    this.isRequested = true
  }

  /** Also starts the followers that are new. If it fails, the request stands. */
  async runIfRequested(): Promise<void> {
    const starting = this.followed.all.filter(({ hasTried }) => !hasTried)
    const isRequested = this.isRequested
    this.isRequested = false
    try {
      // A follower that starts has nothing to hand on yet, so it need not wait for the private conversations.
      await allFinished([
        this.run(readCompletely(this.followed, starting)),
        this.run(isRequested ? catchUpSteps(this.context, this.followed, starting) : []),
      ])
    } catch (error) {
      this.request()
      throw error
    }
  }

  async stepIfDue(): Promise<void> {
    if (this.followed.isEmpty || performance.now() - this.steppedAt < this.context.timing.sweepStep) return
    this.steppedAt = performance.now()
    await this.deliver(this.slowSteps.next().value)
  }

  private async run(groups: Iterable<Step[]>): Promise<void> {
    for (const steps of groups)
      if (steps.length > 0) await this.deliver((records) => allFinished(steps.map((step) => step(records))))
  }

  private *stepsForEver(): Generator<Step, never> {
    for (;;) for (const steps of catchUpSteps(this.context, this.followed)) yield* steps
  }
}
