import type { Channel } from '../../shared/common/model/channels'

/** A log that is on screen. */
export interface LogView {
  channel: Channel
  /** Whether the log is scrolled to its end, where it stays as lines arrive. */
  isAtEnd: () => boolean
  scroll: (by: 'line' | 'screenful' | 'all', direction: 1 | -1) => void
}

/** The logs on screen, by the id of their window. */
export const logViews = new Map<number, LogView>()

const viewsOf = (channel: Channel): LogView[] =>
  [...logViews.values()].filter((view) => view.channel === channel)

/** Whether the user would at once see a line that arrived on this channel. */
export const isShowingLatest = (channel: Channel): boolean =>
  document.hasFocus() && viewsOf(channel).some(({ isAtEnd }) => isAtEnd())

export const isBeingReadBack = (channel: Channel): boolean =>
  viewsOf(channel).some(({ isAtEnd }) => !isAtEnd())
