// Counts other people's lines as unread, until each has been on the screen or the user marks it as read.
import { isAmongRead, type LinesRead } from '../../shared/common/format/lines-read'
import type { Missed, MissedLines } from '../../shared/common/ipc/reading'
import type { Channel } from '../../shared/common/model/channels'
import { lineRefOf, type Line } from '../../shared/common/model/line'
import { compareStamps } from '../../shared/common/model/order'
import { MARKED_BY_USER, type Unread } from '../../shared/common/model/unread'
import { api } from './api'
import { asAmended, withUnread } from './channel-log'
import { updateForYou } from './for-you'
import { isOnScreen, isShowingLatest } from './log-views'
import { changeLog, channelsWithLogs, forEachChannel, logOf } from './logs'
import { noteLastArrived, saveReadMark, setUnfinished } from './read-marks'
import { reasonOf } from './reasons'
import { isDisabledUser, isMe, onShareOrIdentityChange } from './station'
import { noteLinesToConfirm } from './to-confirm'

let readOnOtherPcs: readonly LinesRead[] = []

/** The ids of the lines that are counted while catching up, since a line can come both as new and as missed. */
let counted: Set<string> | undefined = new Set()

/** For when another share takes the place of this one. */
export function startCountingAnew(): void {
  readOnOtherPcs = []
  counted = new Set()
  setUnfinished('all')
}

onShareOrIdentityChange(startCountingAnew)

/** Lets the missed lines be counted once more. */
export const reopenCounting = (): void => void (counted = new Set())

export const finishCatchingUp = (): void => (counted = undefined)

function notYetCounted<T extends { id: string }>(lines: readonly T[]): T[] {
  const fresh = lines.filter(({ id }) => !counted?.has(id))
  for (const { id } of fresh) counted?.add(id)
  return fresh
}

const isReadElsewhere = (channel: Channel, line: Unread): boolean =>
  readOnOtherPcs.some((read) => isAmongRead(read, channel, line))

/** Lists the lines that are for the user, and gives those that have to count as unread. */
function toUnread(channel: Channel, lines: readonly Line[], since?: number): Unread[] {
  const judged = lines.filter(({ sender }) => !isMe(sender)).map((line) => ({ line, reason: reasonOf(line) }))
  updateForYou(judged)
  noteLinesToConfirm(lines)
  return judged
    .map(({ line: { id, time, sender, station, seq, after }, reason }) => {
      return { id, time, sender, station, seq, after, reason, since }
    })
    .filter((line) => !isReadElsewhere(channel, line))
}

/** If the lines are about to be shown, they wait as `arriving`, so that no count flickers and no alert is raised. */
function countOn(channel: Channel, unread: readonly Unread[]): void {
  if (unread.length === 0) return
  changeLog(channel, (log) =>
    isShowingLatest(channel) && !log.isKeptUnread
      ? { ...log, arriving: [...log.arriving, ...unread] }
      : withUnread(log, unread),
  )
}

export function countNewLines(arrived: readonly Line[]): void {
  forEachChannel(arrived, (channel, lines) => {
    countOn(channel, toUnread(channel, notYetCounted(lines)))
    noteLastArrived(channel, lines.at(-1)?.id)
  })
}

/** Counts a line as unread again, because an edit or a reminder at the time `since` has made it one for the user. */
export function countEditedLine(line: Line, since: number): void {
  countOn(line.channel, toUnread(line.channel, [line], since))
  saveReadMark(line.channel)
}

/** Gives those of the lines that have not also arrived as new lines. */
export function countMissedLines(missed: MissedLines & Partial<Missed>): Line[] {
  const { leftUnread = [], markedUnread = [] } = missed
  for (const { channel, unread } of leftUnread) {
    const isUnread = (line: Unread) => !isDisabledUser(line.sender) && !isReadElsewhere(channel, line)
    changeLog(channel, (log) => withUnread(log, notYetCounted(unread).filter(isUnread)))
  }
  const fresh = notYetCounted(missed.lines)
  forEachChannel(fresh, (channel, lines) => {
    const unread = toUnread(channel, lines, markedUnread.includes(channel) ? MARKED_BY_USER : undefined)
    changeLog(channel, (log) => withUnread(log, unread))
  })
  markedUnread.forEach(keepUnread)
  return fresh
}

/** Decides again which of the lines are for the user, now that more is known or their text has changed. */
export function reviseReasons(revised: readonly Line[]): void {
  forEachChannel(revised, (channel, all) => {
    const lines = all.flatMap((line) => asAmended(logOf(channel), line) ?? [])
    const judged = lines.map((line) => ({ line, reason: reasonOf(line) }))
    updateForYou(judged)
    const reasons = new Map(judged.map(({ line, reason }) => [line.id, reason]))
    const hasChanged = ({ id, reason }: Unread) => reasons.has(id) && reasons.get(id) !== reason
    const revise = (some: readonly Unread[]) =>
      some.map((line) => (hasChanged(line) ? { ...line, reason: reasons.get(line.id) } : line))
    const { unread, arriving } = logOf(channel)
    if (unread.some(hasChanged) || arriving.some(hasChanged))
      changeLog(channel, (log) => ({ ...log, unread: revise(unread), arriving: revise(arriving) }))
  })
}

/** Counts the lines that pass the test as read. */
export function markReadIf(channel: Channel, isRead: (line: Unread) => boolean): void {
  const before = logOf(channel)
  if (!before.unread.some(isRead) && !before.arriving.some(isRead)) return
  const without = (some: readonly Unread[]) =>
    some.some(isRead) ? some.filter((line) => !isRead(line)) : some
  const [unread, arriving] = [without(before.unread), without(before.arriving)]
  // The unread mark stays where it is while the user reads on from it.
  const firstUnread = isOnScreen(channel) ? before.firstUnread : unread[0]
  changeLog(channel, (log) => ({ ...log, unread, arriving, firstUnread }))
  saveReadMark(channel)
}

export function markRead(channel: Channel): void {
  stopKeepingUnread(channel)
  markReadIf(channel, () => true)
}

/** Counts the arriving lines that pass the test as unread, because they did not come onto the screen after all. */
export function countUnseen(channel: Channel, isUnseen: (line: Unread) => boolean = () => true): void {
  const unseen = logOf(channel).arriving.filter(isUnseen)
  if (unseen.length === 0) return
  changeLog(channel, (log) => ({
    ...withUnread(log, unseen),
    arriving: log.arriving.filter((line) => !isUnseen(line)),
  }))
}

export function setReadElsewhere(pcs: readonly LinesRead[]): void {
  readOnOtherPcs = pcs
  for (const channel of channelsWithLogs()) markReadIf(channel, (line) => isReadElsewhere(channel, line))
}

/** Forgets the unread lines that history no longer has, such as pruned ones, since nobody could ever see them. */
export function dropLostUnread(channel: Channel): void {
  const { isLoaded, copied, gaps, unreadableFrom, older, lines } = logOf(channel)
  if (!isLoaded || copied || gaps.length + unreadableFrom.length > 0) return
  const ids = new Set(lines.map(({ id }) => id))
  markReadIf(channel, (line) => !ids.has(line.id) && (!older || compareStamps(line, older) >= 0))
}

export const channelsWithUnread = (): Channel[] =>
  channelsWithLogs().filter((each) => logOf(each).unread.length > 0)

/** Keeps a channel that is on screen from counting as read, until the user leaves it or writes there. */
function keepUnread(channel: Channel): void {
  changeLog(channel, (log) => ({ ...log, isKeptUnread: isOnScreen(channel) }))
}

function stopKeepingUnread(channel: Channel): void {
  if (logOf(channel).isKeptUnread) changeLog(channel, (log) => ({ ...log, isKeptUnread: false }))
}

/** Counts `line` and the others' lines after it as unread. `line` may be older than those that the log holds. */
export async function markUnreadFrom(line: Line): Promise<void> {
  const { channel } = line
  await api.markUnread({ channel, ref: lineRefOf(line) })
  const before = logOf(channel)
  const at = before.lines.findIndex(({ id }) => id === line.id)
  const later = [line, ...before.lines.slice(at + 1)].flatMap((each) => asAmended(before, each) ?? [])
  const unread = toUnread(channel, later, MARKED_BY_USER)
  changeLog(channel, (log) => withUnread(log, unread))
  keepUnread(channel)
}

/** Call when a channel's log leaves the screen. */
export function leaveLog(channel: Channel): void {
  countUnseen(channel)
  if (!isOnScreen(channel))
    changeLog(channel, (log) => ({ ...log, isKeptUnread: false, firstUnread: log.unread[0] }))
}
