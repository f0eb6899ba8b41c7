// When each conversation last had a line. That orders the chats, and tells which channels are in use.
import {
  channelOfKey,
  CHANNELS,
  DEFAULT_CHANNEL,
  isPrivate,
  type Channel,
} from '../../shared/common/model/channels'
import { UNKNOWN_DAY } from '../../shared/common/model/gaps'
import { DAY_MS } from '../../shared/common/text/dates'
import { api } from './api'
import { channelNameOf } from './channel-titles'
import { useLogs } from './logs'
import { saveState, useSavedState } from './saved-state'
import { isScrambled } from './station'

const IN_USE_FOR_MS = 30 * DAY_MS

function noteLine(channel: Channel, time: number): void {
  const { lastLineAt } = useSavedState.getState()
  // A channel's time only has to be right to the day, which saves a write for every line.
  if (time > (lastLineAt[channel] ?? 0) + (isPrivate(channel) ? 0 : DAY_MS))
    saveState({ lastLineAt: { ...lastLineAt, [channel]: time } })
}

export function watchActivity(): void {
  /** A line from the future counts as said when it was first seen, or its chat would stay on top. */
  const seen = new Map<Channel, number>()
  useLogs.subscribe((logs, before) => {
    for (const [key, log] of Object.entries(logs)) {
      if (!log || log === before[key]) continue
      const [channel, time] = [
        channelOfKey(key),
        Math.max(log.lines.at(-1)?.time ?? 0, log.unread.at(-1)?.time ?? 0),
      ]
      if (time !== seen.get(channel)) noteLine(channel, Math.min(time, Date.now()))
      seen.set(channel, time)
    }
  })
}

/** The channels whose folders could not be listed at the last look. For all we know, people are talking there. */
const unlistable = new Set<number>()

const isKnownToBeInUse = (channel: number): boolean =>
  channelNameOf(channel) !== '' ||
  isScrambled(channel) ||
  channel === DEFAULT_CHANNEL ||
  (useSavedState.getState().lastLineAt[channel] ?? 0) > Date.now() - IN_USE_FOR_MS

/** Whether a channel is the first one, or has a name, a password or a recent line, or cannot be looked into. */
export const isInUse = (channel: number): boolean => isKnownToBeInUse(channel) || unlistable.has(channel)

/** Asks the share about the channels that seem unused, since their lines may be from before this profile looked. */
export async function findChannelsInUse(): Promise<void> {
  await Promise.all(
    CHANNELS.filter((channel) => !isKnownToBeInUse(channel)).map(async (channel) => {
      const day = await api.lastDay(channel)
      unlistable.delete(channel)
      if (day === UNKNOWN_DAY) unlistable.add(channel)
      else if (day !== undefined) noteLine(channel, Math.min(Date.parse(day) + DAY_MS, Date.now()))
    }),
  )
}
