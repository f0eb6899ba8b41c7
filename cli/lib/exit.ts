/** The exit statuses of `cb`. `kept` means that a line is waiting in the outbox. */
export const EXIT = { done: 0, failed: 1, refused: 2, kept: 75 } as const

/** Resolves on Ctrl-C, on a request to end, or when nothing reads our output any more. */
export function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => resolve())
    process.stdout.once('error', () => resolve())
  })
}
