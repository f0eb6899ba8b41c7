interface Bounds {
  x: number
  y: number
  width: number
  height: number
}

export const MIN_SIZE = { width: 360, height: 320 }
const FIRST_SIZE = { width: 1120, height: 720 }

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high))

/** Where the window opens: as it was left, but wholly on `screen`. */
export function placeWindow(saved: Bounds | undefined, screen: Bounds): Bounds {
  const width = clamp((saved ?? FIRST_SIZE).width, MIN_SIZE.width, screen.width)
  const height = clamp((saved ?? FIRST_SIZE).height, MIN_SIZE.height, screen.height)
  const [spareWidth, spareHeight] = [screen.width - width, screen.height - height]
  return {
    x: clamp(saved?.x ?? screen.x + Math.round(spareWidth / 2), screen.x, screen.x + spareWidth),
    y: clamp(saved?.y ?? screen.y + Math.round(spareHeight / 2), screen.y, screen.y + spareHeight),
    width,
    height,
  }
}

export function halfOf(screen: Bounds, side: string): Bounds {
  const width = Math.floor(screen.width / 2)
  return { ...screen, x: screen.x + (side === 'right' ? width : 0), width }
}
