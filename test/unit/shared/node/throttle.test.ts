import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Throttle } from '../../../../shared/node/share/throttle'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** Moves files side by side over a first-in, first-out link. Gives the longest piece and the time for all. */
async function transfer({ latencyMs, kbitPerSecond }, sizes) {
  const [throttle, startedAt] = [new Throttle(), performance.now()]
  let [freeAt, longestMs] = [0, 0]
  const carry = async (bytes) => {
    freeAt = Math.max(freeAt, performance.now()) + (bytes * 8) / kbitPerSecond
    const ms = freeAt + latencyMs - performance.now()
    longestMs = Math.max(longestMs, ms)
    await new Promise((resolve) => setTimeout(resolve, ms))
    return bytes
  }
  const moving = sizes.map(async (size) => {
    for (let left = size; left > 0;) left -= await throttle.down.piece(left, carry)
    return performance.now() - startedAt
  })
  await vi.runAllTimersAsync()
  return { longestMs, tookMs: Math.max(...(await Promise.all(moving))) }
}

test('on any link no piece comes near the deadline, and the link is kept busy', async () => {
  const link = fc.record({
    latencyMs: fc.integer({ min: 1, max: 300 }),
    kbitPerSecond: fc.constantFrom(100, 450, 2000, 10_000),
  })
  const files = fc.array(fc.integer({ min: 500_000, max: 1_000_000 }), { minLength: 1, maxLength: 6 })
  await fc.assert(
    fc.asyncProperty(link, files, async ({ latencyMs, kbitPerSecond }, sizes) => {
      const { longestMs, tookMs } = await transfer({ latencyMs, kbitPerSecond }, sizes)
      const leastMs = (sizes.reduce((a, b) => a + b) * 8) / kbitPerSecond
      expect(longestMs).toBeLessThan(kbitPerSecond < 450 ? 4000 : 2000)
      expect(tookMs).toBeLessThan(2.5 * leastMs + 5 * latencyMs)
    }),
  )
})

test('when the link is cut, the work that waits fails at once', async () => {
  const { down } = new Throttle()
  const cutOff = vi.fn(() => Promise.reject(Object.assign(new Error(), { code: 'ETIMEDOUT' })))
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => down.piece(1_000_000, cutOff)))
  expect([outcomes.map(({ status }) => status), cutOff.mock.calls.length]).toEqual([
    Array(3).fill('rejected'),
    1,
  ])
})
