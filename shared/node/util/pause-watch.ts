const TICK_MS = 1000
const MAX_LATE_MS = 2000

/**
 * Calls `onResume` when this process has stood still, as it does while the PC sleeps, or when the PC's clock has been
 * set. Both clocks are compared, because on some systems the monotonic one stops during sleep.
 * @returns A function that ends the watch.
 */
export function watchForPauses(onResume: () => void): () => void {
  const read = () => [Date.now(), performance.now()]
  let last = read()
  const timer = setInterval(() => {
    const before = last
    last = read()
    if (last.some((now, at) => Math.abs(now - (before[at] ?? now) - TICK_MS) > MAX_LATE_MS)) onResume()
  }, TICK_MS).unref()
  return () => clearInterval(timer)
}
