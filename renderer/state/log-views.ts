import type { Channel } from '../../shared/common/model/channels'

/** A log that is on screen. */
export interface LogView {
  channel: Channel
  /** It is scrolled to the end, and stays there as lines arrive. */
  isAtEnd: () => boolean
  scroll: (by: 'line' | 'page' | 'all', direction: 1 | -1) => void
}

/** By window id. */
export const logViews = new Map<number, LogView>()

const viewsOf = (channel: Channel): LogView[] =>
  [...logViews.values()].filter((view) => view.channel === channel)

/** A line that arrives now will be seen at once. */
export const isBeingFollowed = (channel: Channel): boolean =>
  document.hasFocus() && viewsOf(channel).some(({ isAtEnd }) => isAtEnd())

export const isBeingReadBack = (channel: Channel): boolean =>
  viewsOf(channel).some(({ isAtEnd }) => !isAtEnd())
