// Picks out one line and shows it among its neighbors. A line that is not in the loaded log is shown in an excerpt, a
// stretch of old history that takes the log's place.
import { create } from 'zustand'
import type { AmendedLine } from '../../shared/common/model/amendments'
import type { Channel } from '../../shared/common/model/channels'
import type { Gap } from '../../shared/common/model/gaps'
import { windowsOf, type CbWindow } from '../../shared/common/model/layout'
import { lineRefOf, type LineRef } from '../../shared/common/model/line'
import { api } from './api'
import { asAmended } from './channel-log'
import { makeCurrent, thisWindow, tune, useLayout } from './layout'
import { logViews } from './log-views'
import { loadMore, logOf } from './logs'
import { closeDrawer } from './side-panels'

export type Alignment = 'start' | 'center'

export interface PickedLine {
  window: number
  channel: Channel
  id: string
  align?: Alignment
}

/**
 * The picked line, which commands such as Reply act on. Each pick makes a new object, so that picking the same line
 * again scrolls to it again.
 */
export const usePicked = create<{ picked?: PickedLine }>(() => ({}))

export interface Excerpt {
  channel: Channel
  /** The log's `version` when the excerpt was loaded. The excerpt is stale once that changes. */
  version: number
  lines: AmendedLine[]
  gaps: Gap[]
  /** The line to scroll to. */
  middle: LineRef
}

/** The excerpt that each window shows, by window id. */
export const useExcerpts = create<Partial<Record<number, Excerpt>>>(() => ({}))

export function excerptIn({ id, channel }: Pick<CbWindow, 'id' | 'channel'>): Excerpt | undefined {
  const excerpt = useExcerpts.getState()[id]
  return excerpt?.channel === channel && excerpt.version === logOf(channel).version ? excerpt : undefined
}

export function pickLine(id: string | undefined): void {
  const { id: window, channel } = thisWindow()
  usePicked.setState({ picked: id === undefined ? undefined : { window, channel, id } })
}

/** By window, the jump or the excerpt that is being fetched. If its entry is removed, its answer is ignored. */
const fetching = new Map<number, object>()

function closeExcerpt(window: number): void {
  fetching.delete(window)
  if (useExcerpts.getState()[window]) useExcerpts.setState({ [window]: undefined })
  if (usePicked.getState().picked?.window === window) usePicked.setState({ picked: undefined })
}

// A window that is closed or retuned forgets the line that it showed.
useLayout.subscribe(({ root }, before) => {
  for (const { id, channel } of windowsOf(before.root))
    if (!windowsOf(root).some((now) => now.id === id && now.channel === channel)) closeExcerpt(id)
})

/** The windows whose log comes back in place of an excerpt, and has to open at its end. */
const returning = new Set<number>()

export const takeReturnToLatest = (window: number): boolean => returning.delete(window)

export function backToLatest(): void {
  const window = thisWindow()
  if (excerptIn(window)) returning.add(window.id)
  else logViews.get(window.id)?.scroll('all', 1)
  closeExcerpt(window.id)
}

export async function showExcerpt(window: number, channel: Channel, ref: LineRef): Promise<void> {
  const { version } = logOf(channel)
  const request = api.around({ channel, ref: lineRefOf(ref) })
  fetching.set(window, request)
  const { lines, gaps } = await request
  if (fetching.get(window) === request)
    useExcerpts.setState({ [window]: { channel, version, lines, gaps, middle: ref } })
}

/** @param align Where in the log the line is to stand. */
export async function jumpTo(channel: Channel, ref: LineRef, align: Alignment = 'center'): Promise<void> {
  const tuned = [thisWindow(), ...windowsOf(useLayout.getState().root)].find(
    (each) => each.channel === channel,
  )
  if (tuned) makeCurrent(tuned.id)
  else tune(channel)
  closeDrawer()
  const { id } = thisWindow()
  const picked = { window: id, channel, id: ref.id, align }
  const isAmong = (lines: readonly LineRef[]) => lines.some((line) => line.id === ref.id)
  // The line is picked at once, so that a log which opens now waits for it and does not go to its first unread line.
  usePicked.setState({ picked })
  // An unread line is likely to be in the first batch.
  if (!logOf(channel).isLoaded && isAmong(logOf(channel).unread)) await loadMore(channel)
  if (usePicked.getState().picked !== picked) return
  if (isAmong(logOf(channel).lines)) {
    fetching.delete(id)
    useExcerpts.setState({ [id]: undefined })
    return
  }
  await showExcerpt(id, channel, ref).catch((error: unknown) => {
    if (usePicked.getState().picked === picked) pickLine(undefined)
    throw error
  })
}

export async function jumpToFirstUnread(channel: Channel): Promise<void> {
  const [first] = logOf(channel).unread
  if (first) await jumpTo(channel, first, 'start')
}

/** The lines of the current window's log or excerpt, with their amendments applied. */
export function linesInView(): AmendedLine[] {
  const log = logOf(thisWindow().channel)
  return (excerptIn(thisWindow())?.lines ?? log.lines).flatMap((line) => asAmended(log, line) ?? [])
}

export function pickedLine(): AmendedLine | undefined {
  const { picked } = usePicked.getState()
  return picked?.window === thisWindow().id ? linesInView().find(({ id }) => id === picked.id) : undefined
}

export function movePick(direction: 1 | -1): void {
  const [lines, picked] = [linesInView(), pickedLine()]
  const at = picked ? lines.findIndex(({ id }) => id === picked.id) : lines.length
  pickLine(lines[Math.max(0, at + direction)]?.id)
}
