// Tells the main process what has been read, so that it lasts and reaches the user's other PCs.
import { create } from 'zustand'
import type { Channel } from '../../shared/common/model/channels'
import { limitUnread } from '../../shared/common/model/unread'
import { api } from './api'
import { logOf } from './logs'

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

export function saveReadMark(channel: Channel): void {
  unsaved.add(channel)
  if (!hasCaughtUp(channel)) return
  unsaved.delete(channel)
  const [lastId, log] = [lastArrived.get(channel), logOf(channel)]
  const unread = [...limitUnread([...log.unread, ...log.arriving])]
  const saveAfterLaterLines = () =>
    lastArrived.get(channel) === lastId ? unsaved.add(channel) : saveReadMark(channel)
  api.markRead({ channel, lastId, unread }).then(
    (isSaved) => isSaved || saveAfterLaterLines(),
    // The lines are then only counted as unread again at the next start.
    () => undefined,
  )
}

export function noteLastArrived(channel: Channel, id: string | undefined): void {
  lastArrived.set(channel, id)
  if (unsaved.has(channel)) saveReadMark(channel)
}

export function setUnfinished(channels: readonly Channel[] | 'all'): void {
  useUnfinished.setState({ channels })
  if (channels === 'all') unsaved.clear()
  else [...unsaved].forEach(saveReadMark)
}
