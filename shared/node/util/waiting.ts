/** `setTimeout` fires at once if it is given a longer delay. */
export const MAX_TIMER_MS = 2 ** 31 - 1

/** Waits for `work`, but gives undefined after `ms`. The work is not cancelled. */
export async function waitAtMost<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined
  try {
    return await Promise.race([
      work,
      new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), ms))),
    ])
  } finally {
    clearTimeout(timer)
  }
}

/** Waits for `work`, but rejects with the code ABORT_ERR when the signal is given. The work is not cancelled. */
export function untilAborted<T>(signal: AbortSignal | undefined, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(Object.assign(new Error('it was stopped'), { code: 'ABORT_ERR' }))
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort)
    void work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort))
  })
}

/** Like `Promise.all`, but a failure is thrown only when all the work has ended, so that none of it runs on unseen. */
export async function allFinished(work: readonly Promise<unknown>[]): Promise<void> {
  const failure = (await Promise.allSettled(work)).find((outcome) => outcome.status === 'rejected')
  if (failure) throw failure.reason
}

/** A signal that is given once. Code can wait for it both before and after that moment. */
export class OneTimeSignal {
  fire: () => void = () => undefined
  readonly fired = new Promise<void>((resolve) => (this.fire = resolve))
}
