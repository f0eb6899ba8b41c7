import { useState } from 'react'
import { messageOf } from '../../../shared/common/model/errors'
import { useDialog } from './store'

/** Runs what a dialog's buttons ask for, one thing at a time, and keeps the reason why the last one failed. */
export function useSubmission() {
  const [problem, setProblem] = useState<string>()
  const [isBusy, setBusy] = useState(false)

  /** @param work Its `isOpen` turns false if the user cancels the dialog while the work is waiting. */
  function submit(work: (isOpen: () => boolean) => Promise<void>): void {
    if (isBusy) return
    const shown = useDialog.getState()
    setBusy(true)
    setProblem(undefined)
    work(() => useDialog.getState() === shown)
      .catch((error: unknown) => setProblem(messageOf(error)))
      .finally(() => setBusy(false))
  }

  return { submit, isBusy, problem, clearProblem: () => setProblem(undefined) }
}
