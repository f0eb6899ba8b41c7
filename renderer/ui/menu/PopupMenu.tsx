import { useEffect, useRef, useState, type KeyboardEvent } from 'react'
import { createPortal, flushSync } from 'react-dom'
import { chordOf, letterOf } from '../../../shared/common/commands/key-presses'
import { MenuList } from './MenuList'
import { navigate, SYSTEM_KEYS, type MenuItem, type MenuPath, type MenuStep } from './navigation'

interface Props {
  label: string
  items: MenuItem[]
  at: { x: number; y: number }
  /** Called when the focus is back where it was before the menu opened. */
  onPick: (item: MenuItem) => void
  onClose: () => void
}

/** A menu that opens at a point, as a right-click menu does. It is a pulldown of a menu bar that is not drawn. */
export function PopupMenu({ label, items, at, onPick, onClose }: Props) {
  const bar = [{ label, summary: '', items }]
  const [path, setPath] = useState<MenuPath>([0, 0])
  const [focusBefore] = useState(document.activeElement)
  // Outside a modal dialog, the menu could be neither seen nor clicked.
  const [parent] = useState(
    () => focusBefore?.closest('dialog') ?? document.querySelector('main') ?? document.body,
  )
  const box = useRef<HTMLDivElement>(null)

  function step({ path: next, picked }: MenuStep): void {
    if (next.length > 1) {
      setPath(next)
      return
    }
    flushSync(onClose)
    if (focusBefore instanceof HTMLElement) focusBefore.focus({ preventScroll: true })
    if (picked) onPick(picked)
  }

  useEffect(() => {
    const listening = new AbortController()
    const closeFromOutside = ({ target }: Event) => {
      if (!(target instanceof Node && box.current?.contains(target))) step({ path: [] })
    }
    for (const type of ['mousedown', 'wheel', 'blur', 'resize'])
      window.addEventListener(type, closeFromOutside, { signal: listening.signal, passive: true })
    return () => listening.abort()
  })

  function onKeyDown(event: KeyboardEvent): void {
    const chord = chordOf(event)
    if (SYSTEM_KEYS.includes(chord)) return
    event.preventDefault()
    const next = event.key === 'Tab' ? { path: [] } : navigate(bar, path, letterOf(event) ?? chord, '')
    // With no neighbors on a menu bar, Left and Right only close and open submenus.
    if (!['Left', 'Right'].includes(chord) || next.path.length !== path.length) step(next)
  }

  return createPortal(
    // Windows raises the Menu key's event when the key is let go, and by then the menu has the focus.
    <div
      ref={box}
      className="menus"
      data-open
      onKeyDown={onKeyDown}
      onContextMenu={(event) => event.preventDefault()}
    >
      <span className="anchor" style={{ left: at.x, top: at.y }} />
      <MenuList bar={bar} above={[0]} path={path} onStep={step} />
    </div>,
    parent,
  )
}
