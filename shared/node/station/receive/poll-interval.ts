/** Polling is quickest just after a line, and slows down in two stages as the silence goes on. */
const CONVERSATION = { lastsMs: 30_000, pollMs: 100 }
const LULL = { lastsMs: 180_000, pollMs: 400 }

/** Polls come this much sooner than Refresh= asks, which leaves time to read the file and show the line within it. */
const READING_MS = 80

/** Each hundred stations make a listing longer and the file server busier. */
const STATIONS_PER_STEP = 100

interface PollConditions {
  refreshMs: number
  /** The time since the last line on a channel that we are tuned to. */
  silenceMs: number
  /** A change event announced the last new line before a poll found it. */
  eventsWork: boolean
  stations: number
}

export function pollInterval({ refreshMs, silenceMs, eventsWork, stations }: PollConditions): number {
  const stage = eventsWork ? undefined : [CONVERSATION, LULL].find(({ lastsMs }) => silenceMs < lastsMs)
  return Math.min(
    Math.max(refreshMs - READING_MS, refreshMs / 2),
    (stage?.pollMs ?? Infinity) * Math.max(1, Math.ceil(stations / STATIONS_PER_STEP)),
  )
}

/** Between two polls, the file of whoever spoke last is read this often. That takes half the requests of a listing. */
const LAST_TALKER_MS = 30
const STATIONS_PER_LAST_TALKER_STEP = 10

export const lastTalkerInterval = ({ silenceMs, eventsWork, stations }: PollConditions): number =>
  eventsWork || silenceMs >= CONVERSATION.lastsMs
    ? Infinity
    : LAST_TALKER_MS * Math.max(1, Math.ceil(stations / STATIONS_PER_LAST_TALKER_STEP))
