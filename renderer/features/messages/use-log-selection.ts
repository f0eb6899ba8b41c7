import { useEffect, useMemo, useState, type RefObject } from 'react'
import { chordOf } from '../../../shared/common/commands/key-presses'
import type { Row } from './rows'
import { rowsOfLogs, selectedTextIn } from './selection'

function lineIdAt(node?: Node | null): string | undefined {
  const element = node instanceof Element ? node : node?.parentElement
  return element?.closest<HTMLElement>('[data-line]')?.dataset.line
}

/**
 * Makes Copy give a log's lines as text. Gives the indexes of the rows in which the selection starts and ends. The
 * list must keep those mounted, or the selection would shrink as the user scrolls.
 */
export function useLogSelection(box: RefObject<HTMLElement | null>, rows: readonly Row[]): number[] {
  const [anchor, setAnchor] = useState<string>()
  const [focus, setFocus] = useState<string>()

  useEffect(() => {
    if (box.current) rowsOfLogs.set(box.current, rows)
  }, [box, rows])

  useEffect(() => {
    const log = box.current
    if (!log) return
    function onSelectionChange(): void {
      setAnchor(lineIdAt(getSelection()?.anchorNode))
      setFocus(lineIdAt(getSelection()?.focusNode))
    }
    const onCopy = (event: ClipboardEvent) => {
      const text = selectedTextIn(log)
      if (text === undefined) return
      event.clipboardData?.setData('text/plain', text)
      event.preventDefault()
    }
    const onKeyDown = (event: KeyboardEvent) => {
      if (!['Ctrl-A', 'Cmd-A'].includes(chordOf(event))) return
      getSelection()?.selectAllChildren(log)
      event.preventDefault()
    }
    const listening = new AbortController()
    const { signal } = listening
    document.addEventListener('selectionchange', onSelectionChange, { signal })
    document.addEventListener('copy', onCopy, { signal })
    log.addEventListener('keydown', onKeyDown, { signal })
    return () => listening.abort()
  }, [box])

  return useMemo(
    () => rows.flatMap(({ key }, at) => (key === anchor || key === focus ? at : [])),
    [rows, anchor, focus],
  )
}
