import type { OpenShare, ShareFiles } from '../../shared/node/share/share'

type Call = (...args: unknown[]) => Promise<unknown>

/** Like `openShare`, but the share's calls wait for `released`, and so does the start of its helper process. */
export function holdShareUntil(released: Promise<unknown>, openShare: OpenShare): OpenShare {
  let isHeld = true
  const holding = released.then(() => (isHeld = false))
  // Later calls are made at once, because signing off at a log-off cannot wait for a promise.
  const hold =
    (call: Call): Call =>
    (...args) =>
      isHeld ? holding.then(() => call(...args)) : call(...args)
  return (directory, onChange) => {
    const share = openShare(directory, onChange)
    const calls = Object.entries(share as unknown as Record<string, Call>).map(([name, call]) => [
      name,
      hold(call),
    ])
    return { ...(Object.fromEntries(calls) as ShareFiles), close: () => share.close() }
  }
}
