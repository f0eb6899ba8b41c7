import type { FileTail } from './file-tail'

const RECENT_MS = 120_000
const TALKERS_PER_POLL = 2

/**
 * Picks the files of those who spoke recently. They are read without waiting for a marker, because Windows and macOS
 * cache listings but not the reads of a file.
 */
export class RecentTalkers {
  private turn = 0

  /** @param tails Gives the files to pick from. */
  constructor(private readonly tails: () => FileTail[]) {}

  last(): FileTail[] {
    return this.recent()
      .sort((a, b) => b.heardAt - a.heardAt)
      .slice(0, 1)
  }

  next(): FileTail[] {
    const talkers = this.recent()
    this.turn = (this.turn + TALKERS_PER_POLL) % Math.max(1, talkers.length)
    return [...talkers, ...talkers].slice(this.turn, this.turn + TALKERS_PER_POLL)
  }

  private recent(): FileTail[] {
    const since = performance.now() - RECENT_MS
    return this.tails().filter(({ heardAt }) => heardAt > since)
  }
}
