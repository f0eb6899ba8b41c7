import { expect, test } from 'vitest'
import { BeepLimiter } from '../../../renderer/features/alerts/beep-limiter'

test('a steady flood beeps less and less, and a calm spell starts afresh', () => {
  const limiter = new BeepLimiter()
  const seconds = Array.from({ length: 200 }, (_, second) => second)
  expect(seconds.filter((second) => limiter.allows(second * 1000))).toEqual([0, 2, 6, 14, 30, 62, 126, 190])
  expect([220, 221, 222].filter((second) => limiter.allows(second * 1000))).toEqual([220, 222])
})
