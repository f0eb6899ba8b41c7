import { useState } from 'react'
import { messageOf } from '../../../shared/common/model/errors'

/**
 * For a dialog, which hides the notes in the conversation. `report` runs an action, and `outcome` shows the sentence
 * that the action gives, or why it failed.
 */
export function useFileOutcome() {
  const [last, setLast] = useState<{ text?: string; isProblem?: true }>({})
  function report(action: () => Promise<string | undefined>): void {
    setLast({})
    action().then(
      (text) => setLast({ text }),
      (error: unknown) => setLast({ text: messageOf(error), isProblem: true }),
    )
  }
  const outcome = (
    <p role="status" className={last.isProblem ? 'outcome problem' : 'outcome'}>
      {last.text !== undefined && <span>{last.text}</span>}
    </p>
  )
  return { report, outcome, clearOutcome: () => setLast({}) }
}

export const describeSaved = (path: string | undefined): string | undefined => path && `Saved as ${path}`
