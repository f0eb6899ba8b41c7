import type { ReactNode } from 'react'
import { closeDialog } from './store'

/** The end of a form in a dialog: why the last try failed, a Cancel button, and the submit button in `children`. */
export function FormFooter({ problem, children }: { problem: string | undefined; children: ReactNode }) {
  return (
    <>
      {problem !== undefined && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="buttons">
        <button type="button" className="button" onClick={closeDialog}>
          Cancel
        </button>
        {children}
      </div>
    </>
  )
}
