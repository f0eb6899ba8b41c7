import { useState, type KeyboardEvent, type MouseEvent } from 'react'
import { followPath } from './follow-path'

/** A Windows path in a message. It has no URL, so that nothing can fetch it, and is not touched before the click. */
export function PathLink({ path }: { path: string }) {
  const [isBusy, setBusy] = useState(false)

  function follow(): void {
    if (isBusy) return
    setBusy(true)
    void followPath(path).finally(() => setBusy(false))
  }

  function onClick({ currentTarget, detail }: MouseEvent): void {
    const selection = getSelection()
    // A drag that selects part of the path ends in a click too.
    const isSelecting = selection?.isCollapsed === false && selection.containsNode(currentTarget, true)
    if (detail < 2 && !isSelecting) follow()
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return
    event.preventDefault()
    follow()
  }

  return (
    <span
      className="path-link"
      role="link"
      dir="ltr"
      tabIndex={0}
      title="Show in the file manager"
      aria-busy={isBusy}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      {path}
    </span>
  )
}
