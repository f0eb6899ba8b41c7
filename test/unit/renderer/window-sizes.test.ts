import fc from 'fast-check'
import { expect, test } from 'vitest'
import { boxesOf } from '../../../renderer/features/windows/boxes'
import { spaceNeeded } from '../../../renderer/features/windows/sizes'
import { FIRST_LAYOUT, nextWindow, splitWindow, windowsOf } from '../../../shared/common/model/layout'

/** Splits the current window in each direction in turn. "next" moves on to the next window. */
const paneAfter = (steps) =>
  steps.reduce(
    (layout, step) => (step === 'next' ? nextWindow(layout) : splitWindow(layout, step)),
    FIRST_LAYOUT,
  ).root

/** Works out each box as the browser would, in a square with this side. */
function pixelBoxes(pane, sizes, side) {
  const pixels = (css) => Function(`return ${css.replaceAll('100%', side).replace(/calc|px/g, '')}`)()
  return boxesOf(pane, sizes).map(([{ id }, { left, top, width, height }]) => ({
    id,
    left: pixels(left),
    top: pixels(top),
    width: pixels(width),
    height: pixels(height),
  }))
}

test('windows in a row need the sum of their sizes, and across the row the largest', () => {
  const needs = (...steps) =>
    ['vertical', 'horizontal'].map((direction) => spaceNeeded(paneAfter(steps), direction))
  expect(needs()).toEqual([140, 240])
  expect(needs('vertical', 'vertical')).toEqual([420, 240])
  expect(needs('vertical', 'horizontal')).toEqual([280, 480])
})

test('a split leaves space for its separator, and a size being dragged wins over the saved size', () => {
  expect(pixelBoxes(paneAfter(['horizontal']), { '1-2': 25 }, 1003)).toEqual([
    { id: 1, left: 0, top: 0, width: 250, height: 1003 },
    { id: 2, left: 253, top: 0, width: 750, height: 1003 },
  ])
})

test('after any splits, every window has a box inside the whole, and no two boxes overlap', () => {
  const side = 4000
  const overlap = (a, b) =>
    a.left < b.left + b.width &&
    b.left < a.left + a.width &&
    a.top < b.top + b.height &&
    b.top < a.top + a.height
  fc.assert(
    fc.property(fc.array(fc.constantFrom('vertical', 'horizontal', 'next'), { maxLength: 6 }), (steps) => {
      const pane = paneAfter(steps)
      const boxes = pixelBoxes(pane, {}, side)
      expect(boxes.map(({ id }) => id)).toEqual(windowsOf(pane).map(({ id }) => id))
      expect(Math.max(...boxes.map(({ left, width }) => left + width))).toBe(side)
      expect(Math.max(...boxes.map(({ top, height }) => top + height))).toBe(side)
      expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([])
    }),
  )
})
