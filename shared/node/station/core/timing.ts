/** In milliseconds. */
export const TIMING = {
  heartbeat: 15_000,
  /** Must outlast a heartbeat plus the minute for which macOS can show an old listing. */
  presenceTimeout: 90_000,
  /** Between two steps of the sweep, each of which costs an SMB server about twenty requests. */
  sweepStep: 10_000,
  retry: 1000,
  /** Someone who flips through the channels should not join and leave each one. */
  cardDelay: 400,
  /** After the last key. The sign costs one rename to put up, and comes down with the line's own. */
  typing: 6000,
  /** Between two looks at the tables on the share. */
  tables: 60_000,
  /** How long a closing or a meeting outlasts the last of those who renew it. */
  lease: 120_000,
}

/** How long anything waits for a share that may be dead, where it can do without. */
export const GRACE_MS = 1000

export type Timing = typeof TIMING
