import { useEffect, useEffectEvent, useState, type RefObject } from 'react'
import { flushSync } from 'react-dom'
import type { Point } from '../../state/targets'

const STEPS = [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8]

/** A notch of a mouse wheel is about 100 pixels, and then zooms by a fifth. */
const ZOOM_PER_WHEEL_PIXEL = 0.002

export interface Size {
  width: number
  height: number
}

/** The next round scale above or below `scale`. A picture is never made smaller than it is when it fits. */
export function steppedScale(scale: number, direction: 1 | -1, fit: number): number {
  const step = direction > 0 ? STEPS.find((each) => each > scale) : STEPS.findLast((each) => each < scale)
  return Math.max(fit, step ?? (direction > 0 ? scale : fit))
}

/** A small picture is not blown up. */
export const fittingScale = (picture: Size, room: Size): number =>
  Math.min(1, room.width / picture.width, room.height / picture.height)

/** The scale of a picture in a box that scrolls. It starts so that the picture fits, and the wheel changes it. */
export function useZoom(stage: RefObject<HTMLElement | null>, picture: Size | undefined) {
  const [room, setRoom] = useState<Size>()
  const [chosen, setChosen] = useState<{ picture?: Size; scale: number }>()
  const fit = picture && room ? fittingScale(picture, room) : 1
  const scale = chosen && chosen.picture === picture ? Math.max(fit, chosen.scale) : fit

  /** What is at `anchor`, or else in the middle, stays where it is. */
  function zoomTo(wanted: number, anchor?: Point): void {
    const [box, image] = [stage.current, stage.current?.querySelector('img')]
    if (!box || !image) return
    const frame = box.getBoundingClientRect()
    const { x, y } = anchor ?? { x: frame.x + frame.width / 2, y: frame.y + frame.height / 2 }
    const before = image.getBoundingClientRect()
    flushSync(() =>
      setChosen(wanted > fit ? { picture, scale: Math.min(wanted, ...STEPS.slice(-1)) } : undefined),
    )
    const after = image.getBoundingClientRect()
    const growth = after.width / before.width
    box.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y)
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (event.shiftKey || event.deltaY === 0) return
    event.preventDefault()
    zoomTo(scale * Math.exp(-event.deltaY * ZOOM_PER_WHEEL_PIXEL), event)
  })
  useEffect(() => {
    const box = stage.current
    if (!box) return
    // The outer size does not change when scroll bars come and go.
    const observer = new ResizeObserver(() =>
      setRoom({ width: box.offsetWidth - 1, height: box.offsetHeight - 1 }),
    )
    observer.observe(box, { box: 'border-box' })
    // React's own wheel listener is passive, and so cannot keep the box from scrolling.
    const listener = (event: WheelEvent) => onWheel(event)
    box.addEventListener('wheel', listener, { passive: false })
    return () => {
      observer.disconnect()
      box.removeEventListener('wheel', listener)
    }
  }, [stage])

  return {
    scale,
    isZoomed: scale > fit,
    zoomTo,
    step: (direction: 1 | -1) => zoomTo(steppedScale(scale, direction, fit)),
    /** Goes back to the size that fits, or from that to a closer look. */
    toggle: (anchor?: Point) => zoomTo(scale > fit ? fit : fit < 1 ? 1 : 2, anchor),
  }
}
