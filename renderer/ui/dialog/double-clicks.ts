const topDialog = (): Element | undefined => [...document.querySelectorAll('dialog[open]')].at(-1)

/**
 * Many people double-click everything. If the first click opens or closes a dialog, the second lands on something that
 * they never aimed at, so it is dropped.
 */
export function ignoreStraySecondClicks(): void {
  let dialogAtFirstClick: Element | undefined
  let isStray = false
  function onMouse(event: MouseEvent): void {
    if (event.type === 'mousedown') {
      if (event.detail <= 1) dialogAtFirstClick = topDialog()
      isStray = topDialog() !== dialogAtFirstClick
    }
    if (!isStray || event.detail <= 1) return
    event.preventDefault()
    event.stopPropagation()
  }
  for (const type of ['mousedown', 'click'] as const) addEventListener(type, onMouse, { capture: true })
}
