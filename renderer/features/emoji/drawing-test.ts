const SIZE_PX = 24

/** Gives a function that tells whether the system draws an emoji as one picture, and not as a box or as its parts. */
export function drawingTest(): (emoji: string) => boolean {
  if (typeof OffscreenCanvas === 'undefined') return () => true
  const context = new OffscreenCanvas(2 * SIZE_PX, 2 * SIZE_PX).getContext('2d', { willReadFrequently: true })
  if (!context) return () => true
  context.font = `${SIZE_PX}px ${getComputedStyle(document.documentElement).getPropertyValue('--emoji')}`
  context.textBaseline = 'top'
  const pixelsOf = (emoji: string, ink: string) => {
    context.clearRect(0, 0, 2 * SIZE_PX, 2 * SIZE_PX)
    context.fillStyle = ink
    context.fillText(emoji, 0, 0)
    return context.getImageData(0, 0, 2 * SIZE_PX, 2 * SIZE_PX).data
  }
  const maxWidth = 1.5 * context.measureText('😀').width
  return (emoji) => {
    // A picture has colors of its own, but a box or a letter takes the color of the ink.
    const [red, blue] = [pixelsOf(emoji, '#f00'), pixelsOf(emoji, '#00f')]
    const isPicture = red.some(Boolean) && red.every((value, at) => Math.abs(value - (blue[at] ?? 0)) < 128)
    return isPicture && context.measureText(emoji).width < maxWidth
  }
}
