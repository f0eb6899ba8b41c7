/** How long to wait for a share that may be dead, in places that can go on without its answer. */
export const DEAD_SHARE_WAIT_MS = 1000
