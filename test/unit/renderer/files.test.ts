import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { fittingScale, steppedScale } from '../../../renderer/features/attachments/use-zoom'
import { PathLink } from '../../../renderer/features/paths/PathLink'

test('a path is shown as written, as a link that has no URL to fetch', () => {
  const html = renderToStaticMarkup(createElement(PathLink, { path: String.raw`\\fs1\R&D\plan 1.xlsx` }))
  expect(html).toMatch(/^<span [^>]*role="link"[^>]*>\\\\fs1\\R&amp;D\\plan 1\.xlsx<\/span>$/)
  expect(html).not.toMatch(/href|src/)
})

test('a picture starts as large as it fits, but not larger than it is', () => {
  const room = { width: 800, height: 600 }
  expect(fittingScale({ width: 4000, height: 1000 }, room)).toBe(0.2)
  expect(fittingScale({ width: 64, height: 48 }, room)).toBe(1)
})

test('zooming goes by round steps, between the size that fits and eight times the real one', () => {
  expect([0.2, 0.8, 8].map((scale) => steppedScale(scale, 1, 0.2))).toEqual([0.25, 1, 8])
  expect([1, 0.25, 0.2].map((scale) => steppedScale(scale, -1, 0.2))).toEqual([0.75, 0.2, 0.2])
  expect(steppedScale(0.1, -1, 0.04)).toBe(0.04)
})
