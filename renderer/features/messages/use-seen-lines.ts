import { useEffect, useState, type RefObject } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import { isBeingLookedAt, isShowingLatest } from '../../state/log-views'
import { logOf, useLog } from '../../state/logs'
import { countUnseen, markReadIf } from '../../state/unread'
import type { Row } from './rows'

/** A line has been seen when all of it has been on the screen, but for a quarter that is at most this high. */
const MAX_UNSEEN_PX = 40

/** By line, from where to where it has been on the screen, in pixels from its top. Paging can show a line in two parts. */
type ShownParts = Map<string, [from: number, to: number]>

function linesOnScreen(box: HTMLElement, parts: ShownParts): string[] {
  const view = box.getBoundingClientRect()
  const before = new Map(parts)
  parts.clear()
  return Array.from(box.querySelectorAll<HTMLElement>('[data-line]')).flatMap((row) => {
    const [id = '', { top, height }] = [row.dataset.line, row.getBoundingClientRect()]
    const [from, to] = [Math.max(0, view.top - top), Math.min(height, view.bottom - top)]
    // The list hides a row until it has measured it.
    if (to <= from || !row.checkVisibility({ visibilityProperty: true })) return []
    const [first, last] = [
      Math.min(from, before.get(id)?.[0] ?? from),
      Math.max(to, before.get(id)?.[1] ?? to),
    ]
    parts.set(id, [first, last])
    return height - (last - first) <= Math.min(height / 4, MAX_UNSEEN_PX) ? id : []
  })
}

interface OutOfSight {
  above: number
  below: number
}

const NONE: OutOfSight = { above: 0, below: 0 }

function markSeenLines(
  box: HTMLElement,
  channel: Channel,
  places: ReadonlyMap<string, number>,
  parts: ShownParts,
): OutOfSight | undefined {
  // A picture has no height until it has loaded, and the rows around it are not in their places yet.
  if (Array.from(box.querySelectorAll('img')).some(({ complete }) => !complete)) return undefined
  const seen = new Set(linesOnScreen(box, parts))
  if (isBeingLookedAt() && !logOf(channel).isKeptUnread) markReadIf(channel, ({ id }) => seen.has(id))
  const [topId = '', [hiddenPx = 0] = []] = [...parts][0] ?? []
  const top = places.get(topId)
  if (top === undefined) return undefined
  // A line that is not among the rows is older than all of them.
  const isAbove = ({ id }: { id: string }) => (id === topId ? hiddenPx > 0 : (places.get(id) ?? -1) < top)
  countUnseen(channel, isAbove)
  const others = logOf(channel).unread.filter(({ id }) => !seen.has(id))
  const above = others.filter(isAbove).length
  return { above, below: others.length - above }
}

/**
 * Counts each line as read when it is on the screen, and tells how many unread lines are out of sight.
 * @param isPlaced False while the log is still on its way to where it opens, since the user reads nothing that it passes.
 */
export function useSeenLines(
  box: RefObject<HTMLElement | null>,
  channel: Channel,
  rows: readonly Row[],
  isPlaced: boolean,
): OutOfSight {
  const [outOfSight, setOutOfSight] = useState(NONE)
  const [parts] = useState<ShownParts>(() => new Map())
  const { unread, arriving, isKeptUnread } = useLog(channel)
  const hasWork = unread.length + arriving.length > 0
  useEffect(() => {
    const element = box.current
    if (!element || !hasWork) return
    const places = new Map(rows.map(({ key }, at) => [key, at]))
    let frame = 0
    const look = () => {
      const now = isPlaced ? markSeenLines(element, channel, places, parts) : NONE
      if (!isShowingLatest(channel)) countUnseen(channel)
      if (now)
        setOutOfSight((before) => (before.above === now.above && before.below === now.below ? before : now))
    }
    // The list shows new rows a frame after it has made them.
    const lookSoon = () => {
      cancelAnimationFrame(frame)
      frame = requestAnimationFrame(() => {
        frame = requestAnimationFrame(look)
        look()
      })
    }
    const listening = new AbortController()
    const options = { passive: true, signal: listening.signal }
    element.addEventListener('scroll', lookSoon, options)
    element.addEventListener('load', lookSoon, { ...options, capture: true })
    for (const type of ['focus', 'focusin']) window.addEventListener(type, lookSoon, options)
    // A window that is minimized gets no more frames.
    window.addEventListener('blur', look, options)
    const resizes = new ResizeObserver(lookSoon)
    for (const each of [element, ...Array.from(element.children)]) resizes.observe(each)
    lookSoon()
    return () => {
      listening.abort()
      resizes.disconnect()
      cancelAnimationFrame(frame)
    }
  }, [box, channel, rows, parts, isPlaced, hasWork, unread, arriving, isKeptUnread])
  return unread.length > 0 ? outOfSight : NONE
}
