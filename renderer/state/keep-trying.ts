const FIRST_PAUSE_MS = 1000
const LONGEST_PAUSE_MS = 5 * 60_000

/** Calls `attempt` now, and then less and less often, until it gives true. Gives a function that stops this. */
export function keepTrying(attempt: () => Promise<boolean>): () => void {
  let isStopped = false
  let timer: number | undefined
  async function tryOnce(pause: number): Promise<void> {
    if ((await attempt()) || isStopped) return
    timer = window.setTimeout(() => void tryOnce(Math.min(1.5 * pause, LONGEST_PAUSE_MS)), pause)
  }
  void tryOnce(FIRST_PAUSE_MS)
  return () => {
    isStopped = true
    clearTimeout(timer)
  }
}
