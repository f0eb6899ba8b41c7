import { LIT_SEGMENTS } from '../../shared/common/text/seven-segments'

export const ICON_PX = 32

const MAX_COUNT = 99

/** Left, top, width and height of each segment of a digit. */
const SEGMENTS: Record<string, [number, number, number, number]> = {
  a: [0, 0, 10, 3],
  b: [7, 0, 3, 11],
  c: [7, 9, 3, 11],
  d: [0, 17, 10, 3],
  e: [0, 9, 3, 11],
  f: [0, 0, 3, 11],
  g: [0, 9, 10, 2],
}

const [DARK, AMBER] = [Buffer.from('1d1916ff', 'hex'), Buffer.from('2eabffff', 'hex')]

/** Draws the app's icon, a seven-segment display, as BGRA pixels: "Cb" on dark, or the unread count on amber. */
export function iconPixels(unread: number): Buffer {
  const pixels = Buffer.alloc(4 * ICON_PX * ICON_PX)
  const paint = (color: Buffer, left: number, top: number, width: number, height: number) => {
    for (let y = top; y < top + height; y++)
      pixels.fill(color, 4 * (y * ICON_PX + left), 4 * (y * ICON_PX + left + width))
  }
  const [background, foreground] = unread > 0 ? [AMBER, DARK] : [DARK, AMBER]
  for (const inset of [0, 1, 2])
    paint(background, inset, 2 - inset, ICON_PX - 2 * inset, ICON_PX - 4 + 2 * inset)
  const text = unread > 0 ? String(Math.min(unread, MAX_COUNT)) : 'Cb'
  for (const [place, character] of Array.from(text).entries()) {
    const left = text.length === 1 ? 11 : 4 + 14 * place
    for (const [name, [x, y, width, height]] of Object.entries(SEGMENTS))
      if (LIT_SEGMENTS[character]?.includes(name)) paint(foreground, left + x, 6 + y, width, height)
  }
  return pixels
}
