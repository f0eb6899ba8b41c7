import { isPrivate, twoDigits } from '../../shared/common/model/channels'
import { countOf } from '../../shared/common/text/text'
import type { HiddenBy, OnHidden } from '../../shared/common/model/gaps'
import type { StationChannelConfig } from '../../shared/node/station/interfaces'
import { printToStderr } from './output'

type Place = number | 'private'

const leftOut = (place: Place, count: number): string =>
  `Left out ${countOf(count, 'line')} of ${place === 'private' ? 'your private conversations' : `channel ${twoDigits(place)}`}`

/** Counts the lines that are whole on the share, and that an export leaves out all the same. */
export class LeftOutLines {
  private readonly hiddenBy: Record<HiddenBy, Map<Place, number>> = {
    rules: new Map(),
    user: new Map(),
    seal: new Map(),
  }

  /** @param isAccepted Whether the user has said that an export without the hidden lines is complete. */
  constructor(
    private readonly channelConfig: StationChannelConfig,
    private readonly isAccepted: boolean,
  ) {}

  readonly onHidden: OnHidden = (channel, by) => {
    const [counts, place] = [this.hiddenBy[by], isPrivate(channel) ? 'private' : channel] as const
    counts.set(place, (counts.get(place) ?? 0) + 1)
  }

  /** Tells the user of these lines, and says whether the export counts as complete without them. */
  report(): boolean {
    const { hiddenBy, isAccepted } = this
    let isComplete = isAccepted || hiddenBy.rules.size + hiddenBy.user.size === 0
    const advice = isAccepted ? '' : ' To accept that, give --skip-hidden.'
    for (const [place, count] of hiddenBy.rules) {
      const keeplog = place === 'private' ? undefined : this.channelConfig.rulesOf(place).options.keeplog
      const origin = keeplog?.on === false ? keeplog.origin : undefined
      const setting = origin ? ` It has nokeeplog, from line ${origin.line} of ${origin.path}.` : ''
      // Any colleague could have written such a table, so a flag in a nightly script must not excuse it.
      if (origin?.isExposed) isComplete = false
      const remedy = origin?.isExposed
        ? ' Others can change that file. Remove the setting to export the lines.'
        : advice
      printToStderr(`${leftOut(place, count)} that the channel's rules hide.${setting}${remedy}`)
    }
    for (const [place, count] of hiddenBy.user)
      printToStderr(`${leftOut(place, count)} from users whom you have disabled.${advice}`)
    // Like other people's private messages, these are never this user's to export.
    for (const [place, count] of hiddenBy.seal)
      printToStderr(`${leftOut(place, count)} that only others can open.`)
    return isComplete
  }
}
