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

export const isOnScreen = (channel: Channel): boolean => viewsOf(channel).length > 0

/** Whether the app's window has the focus, and no dialog covers the logs. */
export const isBeingLookedAt = (): boolean => document.hasFocus() && !document.querySelector('dialog:modal')

/** Whether the user would at once see a line that arrived on this channel. */
export const isShowingLatest = (channel: Channel): boolean =>
  viewsOf(channel).some(({ isAtEnd }) => isAtEnd()) && isBeingLookedAt()

export const isBeingReadBack = (channel: Channel): boolean =>
  viewsOf(channel).some(({ isAtEnd }) => !isAtEnd())
