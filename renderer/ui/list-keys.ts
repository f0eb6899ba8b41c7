import type { KeyboardEvent } from 'react'

/** For `onKeyDown` of a list. Up, Down, Home and End then move the focus among its buttons and text boxes. */
export function moveWithArrows(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey || event.nativeEvent.isComposing) return
  const stops = Array.from(event.currentTarget.querySelectorAll<HTMLElement>('button, input'))
  const here = stops.findIndex((stop) => stop === document.activeElement)
  // In a text box, Home and End move the caret.
  const ends = event.target instanceof HTMLInputElement ? {} : { Home: 0, End: stops.length - 1 }
  const targets: Partial<Record<string, number>> = { ArrowDown: here + 1, ArrowUp: here - 1, ...ends }
  const next = targets[event.key]
  if (next === undefined) return
  event.preventDefault()
  stops[next]?.focus()
}
