import { useEffect, useRef, type ReactNode } from 'react'
import { closeDialog } from './store'

interface Props {
  problem: string | undefined
  cancelLabel?: string
  onCancel?: () => void
  children: ReactNode
}

/** The end of a form in a dialog: why the last try failed, a Cancel button, and the submit button in `children`. */
export function FormFooter({ problem, cancelLabel = 'Cancel', onCancel = closeDialog, children }: Props) {
  const alert = useRef<HTMLParagraphElement>(null)
  useEffect(() => {
    // In a small window the dialog scrolls, and its end may be out of sight.
    alert.current?.scrollIntoView({ block: 'nearest' })
  }, [problem])
  return (
    <>
      {problem !== undefined && (
        <p ref={alert} className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="buttons">
        <button type="button" className="button" onClick={onCancel}>
          {cancelLabel}
        </button>
        {children}
      </div>
    </>
  )
}
