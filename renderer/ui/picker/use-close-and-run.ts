import { useCallback } from 'react'
import { flushSync } from 'react-dom'
import { closeDialog } from '../dialog/store'
import { useUiCallbacks } from '../ui-context'

/** Gives a function that closes the dialog, and runs an action only after the dialog has given the focus back. */
export function useCloseAndRun(): (run: () => unknown) => void {
  const { attempt } = useUiCallbacks()
  return useCallback(
    (run) => {
      flushSync(closeDialog)
      queueMicrotask(() => attempt(run))
    },
    [attempt],
  )
}
