import fc from 'fast-check'
import { expect, test } from 'vitest'
import { layoutSchema } from '../../../../shared/common/ipc/contract'
import {
  currentWindow,
  FIRST_LAYOUT,
  killWindow,
  nextWindow,
  splitWindow,
  tuneWindow,
  windowsOf,
} from '../../../../shared/common/model/layout'

const STEPS = {
  split: [(layout) => splitWindow(layout, 'vertical'), 1],
  beside: [(layout) => splitWindow(layout, 'horizontal'), 1],
  kill: [killWindow, -1],
  next: [nextWindow, 0],
  tune: [(layout) => tuneWindow(layout, (currentWindow(layout).channel % 19) + 1), 0],
}

test('any run of commands leaves a layout that can be saved, and touches only the current window', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...Object.keys(STEPS)), { maxLength: 40, size: 'max' }), (names) => {
      let layout = FIRST_LAYOUT
      for (const [step, growth] of names.map((name) => STEPS[name])) {
        const before = windowsOf(layout.root)
        const others = before.filter(({ id }) => id !== layout.current)
        layout = step(layout)
        const ids = windowsOf(layout.root).map(({ id }) => id)
        expect(new Set(ids).size).toBe(Math.max(1, before.length + growth))
        expect(ids).toContain(layout.current)
        expect(windowsOf(layout.root)).toEqual(expect.arrayContaining(others))
      }
      expect(layoutSchema.parse(JSON.parse(JSON.stringify(layout)))).toEqual(layout)
    }),
  )
})
