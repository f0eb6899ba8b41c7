const CONVERSATION = { lastsMs: 30_000, pollMs: 100 }
const LULL = { lastsMs: 180_000, pollMs: 400 }

/** Left over in each Refresh= for finding and reading the file, so that the line is shown within it. */
const READING_MS = 80

/** Each hundred stations make a listing longer and the file server busier. */
const STATIONS_PER_STEP = 100

export interface Circumstances {
  refreshMs: number
  /** Since the last line on a channel that we are tuned to. */
  silenceMs: number
  /** The last news came by a change event before a poll found it. */
  eventsWork: boolean
  stations: number
}

export function pollInterval({ refreshMs, silenceMs, eventsWork, stations }: Circumstances): number {
  const stage = eventsWork ? undefined : [CONVERSATION, LULL].find(({ lastsMs }) => silenceMs < lastsMs)
  return Math.min(
    Math.max(refreshMs - READING_MS, refreshMs / 2),
    (stage?.pollMs ?? Infinity) * Math.max(1, Math.ceil(stations / STATIONS_PER_STEP)),
  )
}

/** Between two polls, the file of whoever spoke last is read: that is half the requests of a listing. */
const GLANCE_MS = 30
const STATIONS_PER_GLANCE_STEP = 10

export const glanceInterval = ({ silenceMs, eventsWork, stations }: Circumstances): number =>
  eventsWork || silenceMs >= CONVERSATION.lastsMs
    ? Infinity
    : GLANCE_MS * Math.max(1, Math.ceil(stations / STATIONS_PER_GLANCE_STEP))
