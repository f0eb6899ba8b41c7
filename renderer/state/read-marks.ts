// Tells the main process what has been read, so that it lasts and reaches the user's other PCs.
import { create } from 'zustand'
import type { Channel } from '../../shared/common/model/channels'
import { limitUnread } from '../../shared/common/model/unread'
import { api } from './api'
import { logOf } from './logs'

/** The least time between two saves. Scrolling or a flood would otherwise send the unread lines in every frame. */
const PAUSE_MS = 250

/** The channels whose missed lines are not all known yet. Their marks must not move, or those lines would be lost. */
const useUnfinished = create<{ channels: readonly Channel[] | 'all' }>(() => ({ channels: 'all' }))

function hasCaughtUp(channel: Channel): boolean {
  const { channels } = useUnfinished.getState()
  return channels !== 'all' && !channels.includes(channel)
}

export const useHasCaughtUp = (channel: Channel): boolean => useUnfinished(() => hasCaughtUp(channel))

/** False until the first missed lines have come, as when the app has started without the share. */
export const useIsUnreadKnown = (): boolean => useUnfinished(({ channels }) => channels !== 'all')

export function addUnfinished(more: readonly Channel[]): void {
  useUnfinished.setState(({ channels }) => ({
    channels: channels === 'all' ? channels : [...channels, ...more],
  }))
}

/** The id of each channel's last new line. */
const lastArrived = new Map<Channel, string | undefined>()
const unsaved = new Set<Channel>()
let pause: ReturnType<typeof setTimeout> | undefined

function send(channel: Channel): void {
  unsaved.delete(channel)
  const { unread, arriving } = logOf(channel)
  api
    .markRead({
      channel,
      lastId: lastArrived.get(channel),
      unread: [...limitUnread([...unread, ...arriving])],
    })
    .then(
      (isSaved) => isSaved || saveReadMark(channel),
      // The lines are then only counted as unread again at the next start.
      () => undefined,
    )
}

/** Saves without waiting for the pause to end, as is needed before the window closes. */
export function saveReadMarksNow(): void {
  const due = [...unsaved].filter(hasCaughtUp)
  clearTimeout(pause)
  pause = due.length > 0 ? setTimeout(saveReadMarksNow, PAUSE_MS) : undefined
  due.forEach(send)
}

export function saveReadMark(channel: Channel): void {
  unsaved.add(channel)
  if (pause === undefined) saveReadMarksNow()
}

export const noteLastArrived = (channel: Channel, id: string | undefined): void =>
  void lastArrived.set(channel, id)

export function setUnfinished(channels: readonly Channel[] | 'all'): void {
  useUnfinished.setState({ channels })
  if (channels === 'all') unsaved.clear()
  else saveReadMarksNow()
}
