import { paneKey, type CbWindow, type Pane } from '../../../shared/common/model/layout'

/** This must match the separator's thickness in windows.css. */
const SEPARATOR_PX = 3

/** Each value is a CSS length, which may be a calc() expression. */
type Box = Record<'left' | 'top' | 'width' | 'height', string>

const WHOLE: Box = { left: '0px', top: '0px', width: '100%', height: '100%' }

/**
 * Gives the position and size of each window. CSS anchor positioning could do this, but Chromium 130 does not repaint
 * changes of color inside an anchored element.
 * @param sizes The current percentage of each split's first part, by `paneKey`.
 */
export function boxesOf(pane: Pane, sizes: Partial<Record<string, number>>, box = WHOLE): [CbWindow, Box][] {
  if (pane.kind === 'window') return [[pane, box]]
  const [start, length] =
    pane.direction === 'horizontal' ? (['left', 'width'] as const) : (['top', 'height'] as const)
  const firstFraction = (sizes[paneKey(pane)] ?? pane.size) / 100
  const part = (fraction: number) => `calc((${box[length]} - ${SEPARATOR_PX}px) * ${fraction})`
  const second = {
    [start]: `calc(${box[start]} + ${part(firstFraction)} + ${SEPARATOR_PX}px)`,
    [length]: part(1 - firstFraction),
  }
  return [
    ...boxesOf(pane.parts[0], sizes, { ...box, [length]: part(firstFraction) }),
    ...boxesOf(pane.parts[1], sizes, { ...box, ...second }),
  ]
}
