import './dialogs.css'
import { Fragment, useLayoutEffect, useRef, type ReactNode } from 'react'
import { focusTransmitLine } from '../transmit-line/focus'
import { closeDialog, isDialogOpen, useDialog } from './store'

export function Dialogs() {
  const { content, count } = useDialog()
  return <Fragment key={count}>{content}</Fragment>
}

/** The browser's own modal dialog, which keeps the focus inside and closes on Escape. */
export function Dialog({
  title,
  className,
  children,
}: {
  title: string
  className?: string
  children: ReactNode
}) {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    // Chromium gives the focus back when a dialog closes, but not the caret, and typing would go nowhere.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur()
    const element = dialog.current
    element?.showModal()
    const first = element?.querySelector<HTMLElement>('input, [data-first-focus]')
    first?.focus()
    if (first instanceof HTMLInputElement) first.select()
    return () => {
      element?.close()
      if (!isDialogOpen()) queueMicrotask(focusTransmitLine)
    }
  }, [])
  return (
    <dialog ref={dialog} className={className} aria-labelledby="dialog-title" onCancel={closeDialog}>
      <h2 id="dialog-title">{title}</h2>
      {children}
    </dialog>
  )
}
