import { useEffect, useState, type RefObject } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import { isBeingLookedAt, isShowingLatest } from '../../state/log-views'
import { logOf, useLog } from '../../state/logs'
import { countUnseen, markReadIf } from '../../state/unread'
import type { Row } from './rows'

/** A line is on the screen if this much of it is, or if it fills half of the log. */
const SEEN_SHARE = 0.75

function linesOnScreen(box: HTMLElement): string[] {
  const view = box.getBoundingClientRect()
  return Array.from(box.querySelectorAll<HTMLElement>('[data-line]')).flatMap((row) => {
    const { top, bottom, height } = row.getBoundingClientRect()
    const shown = Math.min(bottom, view.bottom) - Math.max(top, view.top)
    const isSeen = shown > 0 && shown >= Math.min(SEEN_SHARE * height, view.height / 2)
    // The list hides a row until it has measured it.
    return isSeen && row.checkVisibility({ visibilityProperty: true }) ? (row.dataset.line ?? []) : []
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
): OutOfSight | undefined {
  const onScreen = linesOnScreen(box)
  const seen = new Set(onScreen)
  if (isBeingLookedAt() && !logOf(channel).isKeptUnread) markReadIf(channel, ({ id }) => seen.has(id))
  const top = places.get(onScreen[0] ?? '')
  if (top === undefined) return undefined
  // A line that is not among the rows is older than all of them.
  const isAbove = ({ id }: { id: string }) => (places.get(id) ?? -1) < top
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
  const { unread, arriving, isKeptUnread } = useLog(channel)
  const hasWork = unread.length + arriving.length > 0
  useEffect(() => {
    const element = box.current
    if (!element || !hasWork) return
    const places = new Map(rows.map(({ key }, at) => [key, at]))
    let frame = 0
    const look = () => {
      const now = isPlaced ? markSeenLines(element, channel, places) : NONE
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
  }, [box, channel, rows, isPlaced, hasWork, unread, arriving, isKeptUnread])
  return unread.length > 0 ? outOfSight : NONE
}
