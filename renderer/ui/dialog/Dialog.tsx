import { Fragment, useId, useLayoutEffect, useRef, type ReactNode } from 'react'
import type { TopicId } from '../help'
import { useUiCallbacks } from '../ui-context'
import { closeDialog, useDialog } from './store'

export function CurrentDialog() {
  const { content, count } = useDialog()
  return <Fragment key={count}>{content}</Fragment>
}

interface Props {
  title: string
  /** The help topic that F1 opens. */
  topic?: TopicId
  className?: string
  onClose?: () => void
  children: ReactNode
}

/** The browser's own modal dialog, which keeps the focus inside and closes on Escape. */
export function Dialog({ title, topic, className, onClose = closeDialog, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null)
  const titleId = useId()
  const { restoreFocus } = useUiCallbacks()
  useLayoutEffect(() => {
    // Take the focus away first. On closing, Chromium would restore the focus but not the caret, and typing would go
    // nowhere.
    const before = document.activeElement instanceof HTMLElement ? document.activeElement : undefined
    before?.blur()
    const element = dialog.current
    element?.showModal()
    const first = element?.querySelector<HTMLElement>('input:enabled, [data-first-focus]')
    first?.focus()
    if (first instanceof HTMLInputElement) first.select()
    return () => {
      element?.close()
      queueMicrotask(() => {
        if (before?.closest('dialog[open]')) before.focus()
        else if (!document.querySelector('dialog[open]')) restoreFocus()
      })
    }
  }, [restoreFocus])
  return (
    <dialog ref={dialog} className={className} aria-labelledby={titleId} data-help={topic} onCancel={onClose}>
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  )
}
