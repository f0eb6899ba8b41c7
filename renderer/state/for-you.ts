// The list of the lines that were meant for the user, from all channels.
import type { ForYouEntry } from '../../shared/common/ipc/reading'
import { channelOfKey } from '../../shared/common/model/channels'
import type { Amendment, Line } from '../../shared/common/model/line'
import type { Reason, Unread } from '../../shared/common/model/unread'
import { asAmended } from './channel-log'
import { rememberLine } from './fetched-lines'
import { channelsWithLogs, logOf, useLogs } from './logs'
import { reasonOf } from './reasons'
import { saveState, useSavedState } from './saved-state'
import { isDisabledUser, isEnabled, setup } from './station'
import { linesToConfirm } from './to-confirm'

/** Besides these, the list has every line for the user that is still unread. */
const MAX_ENTRIES = 200

/** The other lines of a private chat are not listed, because the chat has its own place in the channel list. */
const isListed = (reason: Reason | undefined): reason is Reason =>
  reason !== undefined && reason !== 'private'

const owner = (): string => `${setup().me.sender} ${setup().directory}`

function savedEntries(): ForYouEntry[] {
  const { forYou } = useSavedState.getState()
  return forYou?.owner === owner() ? forYou.entries : []
}

function changeEntries(removed: ReadonlySet<string>, added: readonly ForYouEntry[] = []): void {
  const before = savedEntries()
  if (added.length === 0 && !before.some(({ id }) => removed.has(id))) return
  const entries = [...before.filter(({ id }) => !removed.has(id)), ...added]
    .sort((a, b) => b.time - a.time)
    .slice(0, MAX_ENTRIES)
  if (JSON.stringify(entries) !== JSON.stringify(before)) saveState({ forYou: { owner: owner(), entries } })
}

export const isInForYou = (id: string): boolean => savedEntries().some((entry) => entry.id === id)

/** Only the person who said a line can delete it. */
export function removeFromForYou(deletes: readonly Amendment[]): void {
  const isDeleted = ({ id, sender }: ForYouEntry) =>
    deletes.some((each) => each.target.id === id && each.sender === sender)
  changeEntries(
    new Set(
      savedEntries()
        .filter(isDeleted)
        .map(({ id }) => id),
    ),
  )
}

/** Lists those of the lines that have a reason, and takes the others off the list. */
export function updateForYou(lines: readonly { line: Line; reason: Reason | undefined }[]): void {
  const added = lines.flatMap(({ line, reason }) => {
    if (!isListed(reason)) return []
    rememberLine(line)
    const { id, time, channel, sender } = line
    return { id, time, channel, sender, reason }
  })
  changeEntries(new Set(lines.map(({ line }) => line.id)), added)
}

/** Also lists what is found in history, so that the list is not empty on a new PC. */
export function watchHistoryForYou(): void {
  useLogs.subscribe((logs, before) => {
    for (const [key, log] of Object.entries(logs)) {
      if (!log?.isLoaded || (before[key]?.isLoaded && before[key].older === log.older)) continue
      const known = new Set(before[key]?.isLoaded ? before[key].lines : [])
      requestIdleCallback(() => {
        const now = logOf(channelOfKey(key))
        const fresh = now.version === log.version ? log.lines.filter((line) => !known.has(line)) : []
        const lines = fresh.flatMap((line) => asAmended(now, line) ?? [])
        updateForYou(lines.map((line) => ({ line, reason: reasonOf(line) })).filter(({ reason }) => reason))
      })
    }
  })
}

const listedAmong = new WeakMap<readonly Unread[], (Unread & { reason: Reason })[]>()

function unreadEntries(): ForYouEntry[] {
  return channelsWithLogs().flatMap((channel) => {
    const { unread } = logOf(channel)
    const listed =
      listedAmong.get(unread) ??
      unread.flatMap(({ reason, ...line }) => (isListed(reason) ? { ...line, reason } : []))
    listedAmong.set(unread, listed)
    return isEnabled(channel)
      ? listed.map(({ id, time, sender, reason }) => ({ id, time, channel, sender, reason }))
      : []
  })
}

/** A line that waits to be confirmed is listed apart, whether it has been read or not. */
function withoutThoseToConfirm(entries: ForYouEntry[]): ForYouEntry[] {
  const ids = new Set(linesToConfirm().map(({ id }) => id))
  return ids.size === 0 ? entries : entries.filter(({ id }) => !ids.has(id))
}

export const countUnreadForYou = (): number => withoutThoseToConfirm(unreadEntries()).length

/** The unread entries and the read ones, each with the newest first. */
export function forYouList(): { unread: ForYouEntry[]; read: ForYouEntry[] } {
  const unread = withoutThoseToConfirm(unreadEntries()).sort((a, b) => b.time - a.time)
  const unreadIds = new Set(unread.map(({ id }) => id))
  const isShown = ({ id, sender, channel }: ForYouEntry) =>
    !unreadIds.has(id) && !isDisabledUser(sender) && isEnabled(channel)
  return { unread, read: withoutThoseToConfirm(savedEntries()).filter(isShown) }
}
