import type { Pane, Split } from '../../../shared/common/model/layout'
import { currentWindowElement } from '../../state/focus'

/**
 * In CSS pixels. The height fits a title, two lines and the transmit line. The width fits a time, a handle and a few
 * words.
 */
const SMALLEST_WINDOW = { vertical: 140, horizontal: 240 }

export function hasSpaceToSplit(direction: Split['direction']): boolean {
  const { width = 0, height = 0 } = currentWindowElement()?.getBoundingClientRect() ?? {}
  return (direction === 'vertical' ? height : width) > 2 * SMALLEST_WINDOW[direction]
}

/** The least height (vertical) or width that the windows in a pane need together. */
export function spaceNeeded(pane: Pane, direction: Split['direction']): number {
  if (pane.kind === 'window') return SMALLEST_WINDOW[direction]
  const [first, second] = [spaceNeeded(pane.parts[0], direction), spaceNeeded(pane.parts[1], direction)]
  return pane.direction === direction ? first + second : Math.max(first, second)
}

/** The windows may be squeezed this far, so that a banner that comes and goes does not hide any. */
const TIGHTEST_FIT = 0.8

export const fitsIn = (pane: Pane, { width, height }: Record<'width' | 'height', number>): boolean =>
  width >= TIGHTEST_FIT * spaceNeeded(pane, 'horizontal') &&
  height >= TIGHTEST_FIT * spaceNeeded(pane, 'vertical')
