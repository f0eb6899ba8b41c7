import { describeGap, isForbiddenChannel, onceEach, type Gap } from '../../shared/common/model/gaps'
import { countOf } from '../../shared/common/text/text'
import type { Station } from '../../shared/node/station/station'
import { printToStderr } from './output'
import { warnUnreadable } from './with-station'

const MAX_NAMED = 20

/**
 * Whether part of the history was left unread. That is not so where all was read and single lines could not be made
 * out, nor for a channel that is not meant for this user.
 */
const isFailure = (gap: Gap): boolean =>
  !['scrambled', 'damaged lines', 'newer format'].includes(gap.cause) && !isForbiddenChannel(gap)

/** Tells the user what a read of history could not cover, and remembers it for the exit status. */
export class GapWarnings {
  hasGaps = false
  hasFailed = false
  private count = 0

  readonly onGap = onceEach((gap) => {
    this.hasGaps = true
    this.hasFailed ||= isFailure(gap)
    // The station's "access" event has told of a forbidden channel.
    if (isForbiddenChannel(gap)) return
    if (gap.cause === 'scrambled' && gap.channel !== undefined) warnUnreadable(gap.channel)
    else if (++this.count <= MAX_NAMED) printToStderr(describeGap(gap))
  })

  /** Rejects with an `Unreachable` if the share cannot be read, and warns if it has no chat in it. */
  async checkShare({ share, archive }: Station, directory: string): Promise<void> {
    await share.checkReadable()
    if (!(await archive.hasNoChat())) return
    this.hasGaps = true
    printToStderr(
      `There is no chat in ${directory}. If there should be, check the path and that its drive is connected.`,
    )
  }

  /** Call when the read has ended. */
  finish(): void {
    if (this.count > MAX_NAMED)
      printToStderr(`Lines may also be missing in ${countOf(this.count - MAX_NAMED, 'other place')}.`)
  }
}
