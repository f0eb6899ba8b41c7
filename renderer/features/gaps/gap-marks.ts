// Decides where a conversation is incomplete, and what the marks at those places say.
import { dayOf } from '../../../shared/common/format/share-paths'
import { describeGap, isForbiddenChannel, type Gap } from '../../../shared/common/model/gaps'
import type { Line } from '../../../shared/common/model/line'
import type { ChannelLog } from '../../state/channel-log'

export interface GapMark {
  /** "start", "end", or the id of the line that the mark stands above. */
  place: string
  text: string
  /** Sentences that say why. */
  reasons?: string[]
  canRetry?: true
  /** The lines are only on their way, so the mark is shown after a moment. */
  isPassing?: true
}

/** How well a channel can be read just now. */
export interface Reception {
  isOffline: boolean
  isForbidden: boolean
  /** What cannot be read of its new lines. */
  gaps: readonly Gap[]
}

function markAtStart(
  log: ChannelLog,
  { isOffline, isForbidden }: Reception,
): Omit<GapMark, 'place'> | undefined {
  const { isLoaded, older, loadProblem, lines } = log
  if (isLoaded && !older) return undefined
  if (isOffline && log.copied?.older) return undefined
  if (isOffline) return { text: 'Earlier lines appear when the shared folder is back' }
  if (isForbidden) return { text: 'Earlier lines are closed to you' }
  if (loadProblem !== undefined)
    return { text: 'Earlier lines could not be read', reasons: [loadProblem], canRetry: true }
  return !isLoaded && !log.copied && lines.length > 0
    ? { text: 'Reading earlier lines…', isPassing: true }
    : undefined
}

function markAtEnd(
  { copied, isLoaded }: ChannelLog,
  { isOffline, isForbidden, gaps }: Reception,
): Omit<GapMark, 'place'> | undefined {
  if (isOffline && copied)
    return { text: 'Shown from this PC’s copy, which may be incomplete or out of date' }
  if (isOffline) return { text: 'New lines appear when the shared folder is back' }
  if (isForbidden) return { text: 'New lines are closed to you' }
  if (copied && !isLoaded) return { text: 'Looking for newer lines…', isPassing: true }
  if (gaps.length === 0) return undefined
  return { text: 'Some recent lines cannot be read', reasons: gaps.map(describeGap) }
}

/** One mark for each place, above the first line of the day that is incomplete, or else of the next day with lines. */
export function marksAmong(lines: readonly Line[], gaps: readonly Gap[]): GapMark[] {
  const gapsByPlace = new Map<string, Gap[]>()
  const days = gaps.length > 0 ? lines.map(({ time }) => dayOf(time)) : []
  for (const gap of gaps) {
    const place = lines[days.findIndex((day) => day >= (gap.day ?? ''))]?.id ?? 'end'
    gapsByPlace.set(place, [...(gapsByPlace.get(place) ?? []), gap])
  }
  return [...gapsByPlace].map(([place, some]) => ({
    place,
    text: 'Some lines here could not be read',
    reasons: some.map(describeGap),
    canRetry: true,
  }))
}

export function gapMarksOf(log: ChannelLog, reception: Reception): GapMark[] {
  const { isOffline, isForbidden, gaps } = reception
  // With nothing in it, the whole window says so.
  if (log.lines.length + log.unsent.length === 0 && (isOffline || isForbidden)) return []
  const start = markAtStart(log, reception)
  // Two marks with no line between them would say the same thing twice.
  const end = start && log.lines.length === 0 ? undefined : markAtEnd(log, reception)
  const isToldAtEnd = (gap: Gap) =>
    isForbidden
      ? isForbiddenChannel(gap)
      : end?.reasons !== undefined && gaps.some(({ path }) => path === gap.path)
  const earlier = log.gaps.filter((gap) => !isToldAtEnd(gap))
  return [
    ...(start ? [{ ...start, place: 'start' }] : []),
    ...marksAmong(log.lines, earlier),
    ...(end ? [{ ...end, place: 'end' }] : []),
  ]
}
