import { useLayout } from './layout'

const FOCUSABLE =
  ':is(button, input, select, textarea, summary, a[href], [tabindex]):not([tabindex="-1"], :disabled)'

export const currentWindowElement = (): Element | null =>
  document.querySelector(`[data-window="${useLayout.getState().current}"]`)

export function focusTransmitLine(): void {
  currentWindowElement()?.querySelector('textarea')?.focus()
}

export const focusedTransmitLine = (): HTMLTextAreaElement | undefined =>
  document.activeElement instanceof HTMLTextAreaElement ? document.activeElement : undefined

/** Moves the focus as Tab normally would. The transmit line uses Tab for indenting. */
export function moveFocus(direction: 1 | -1): void {
  const stops = Array.from(document.querySelectorAll<HTMLElement>(FOCUSABLE)).filter((stop) =>
    stop.checkVisibility(),
  )
  const here = stops.findIndex((stop) => stop === document.activeElement)
  stops.at((here + direction) % stops.length)?.focus()
}
