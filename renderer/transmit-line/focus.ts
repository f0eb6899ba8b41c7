import { useLayout } from '../windows/store'

export const currentTransmitLine = (): HTMLTextAreaElement | null =>
  document.querySelector(`[data-window="${useLayout.getState().current}"] textarea`)

export function focusTransmitLine(): void {
  currentTransmitLine()?.focus()
}
