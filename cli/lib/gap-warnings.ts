import type { Channel } from '../../shared/common/model/channels'
import { describeGap, isForbiddenChannel, onceEach, type Gap } from '../../shared/common/model/gaps'
import type { NetworkEvent } from '../../shared/common/network/network'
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

function warnOfUnnamed(count: number): void {
  if (count > MAX_NAMED)
    printToStderr(`Lines may also be missing in ${countOf(count - MAX_NAMED, 'other place')}.`)
}

/** Gives an event listener that warns of each gap in the live lines when it appears. */
export function liveGapReporter(): (event: NetworkEvent) => void {
  const known = new Map<Channel | undefined, Set<string>>()
  return (event) => {
    if (event.type !== 'gaps') return
    const warnings = event.gaps.filter((gap) => !isForbiddenChannel(gap)).map(describeGap)
    const fresh = warnings.filter((text) => !known.get(event.channel)?.has(text))
    known.set(event.channel, new Set(warnings))
    for (const text of fresh.slice(0, MAX_NAMED)) printToStderr(text)
    warnOfUnnamed(fresh.length)
  }
}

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

  readonly onUnreadable = (channel: Channel): void => {
    this.hasGaps = true
    warnUnreadable(channel)
  }

  /** Rejects with an `Unreachable` if the share cannot be read, and warns if it has no chat in it. */
  async checkShare({ share, archive }: Station, directory: string): Promise<void> {
    await share.checkReadable()
    if (!(await archive.hasNoChat())) return
    this.hasGaps = true
    warnOfNoChat(directory)
  }

  /** Call when the read has ended. */
  finish(): void {
    warnOfUnnamed(this.count)
  }
}

export function warnOfNoChat(directory: string): void {
  printToStderr(
    `There is no chat in ${directory}. If there should be, check the path and that its drive is connected.`,
  )
}
