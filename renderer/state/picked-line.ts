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
import { logOf } from './logs'

/**
 * The picked line, which commands such as Reply act on. Each pick makes a new object, so that picking the same line
 * again scrolls to it again.
 */
export const usePicked = create<{ picked?: { window: number; channel: Channel; id: string } }>(() => ({}))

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

export function backToLatest(window: number): void {
  useExcerpts.setState({ [window]: undefined })
  pickLine(undefined)
}

export async function showExcerpt(window: number, channel: Channel, ref: LineRef): Promise<void> {
  const { version } = logOf(channel)
  const { lines, gaps } = await api.around({ channel, ref: lineRefOf(ref) })
  useExcerpts.setState({ [window]: { channel, version, lines, gaps, middle: ref } })
}

export async function jumpTo(channel: Channel, ref: LineRef): Promise<void> {
  const tuned = [thisWindow(), ...windowsOf(useLayout.getState().root)].find(
    (each) => each.channel === channel,
  )
  if (tuned) makeCurrent(tuned.id)
  else tune(channel)
  const { id } = thisWindow()
  const log = logOf(channel)
  // If the log is not loaded yet, its first batch will include the newest unread lines.
  const isInLog = (log.isLoaded ? log.lines : [...log.lines, ...log.unread.slice(-100)]).some(
    (line) => line.id === ref.id,
  )
  if (isInLog) backToLatest(id)
  else await showExcerpt(id, channel, ref)
  usePicked.setState({ picked: { window: id, channel, id: ref.id } })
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
