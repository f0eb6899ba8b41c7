import type { Channel } from '../../shared/common/model/channels'

/** A log that is on screen. */
export interface Viewer {
  channel: Channel
  /** It is scrolled to the end, and stays there as lines arrive. */
  isAtEnd: () => boolean
  scroll: (by: 'line' | 'page' | 'all', direction: 1 | -1) => void
}

/** By window id. */
export const viewers = new Map<number, Viewer>()

const viewersOf = (channel: Channel): Viewer[] =>
  [...viewers.values()].filter((viewer) => viewer.channel === channel)

/** A line that arrives now will be seen at once. */
export const isWatched = (channel: Channel): boolean =>
  document.hasFocus() && viewersOf(channel).some(({ isAtEnd }) => isAtEnd())

export const isBeingReadBack = (channel: Channel): boolean =>
  viewersOf(channel).some(({ isAtEnd }) => !isAtEnd())
