import type { KeyboardEvent } from 'react'

/** For `onKeyDown` of a list. Up and Down then move the focus among its buttons and text boxes. */
export function moveWithArrows(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
  if (step === undefined || event.altKey || event.ctrlKey || event.metaKey || event.nativeEvent.isComposing)
    return
  const stops = Array.from(event.currentTarget.querySelectorAll<HTMLElement>('button, input'))
  event.preventDefault()
  stops[stops.findIndex((stop) => stop === document.activeElement) + step]?.focus()
}
