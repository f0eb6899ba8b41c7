// Finds the lines to confirm that catching up does not bring: those from before this PC's first visit, those that were
// read on another PC, and those behind more missed lines than are counted. It asks only about conversations with news.
import { channelOfKey, CHANNELS, type Channel } from '../../shared/common/model/channels'
import { lineRefOf } from '../../shared/common/model/line'
import { DAY_MS } from '../../shared/common/text/dates'
import { api } from './api'
import { keepTrying } from './keep-trying'
import { useSavedState } from './saved-state'
import { isEnabled, isOn, useStation } from './station'
import { awaitsMe, dropToConfirmIf, noteLinesToConfirm, savedToConfirm, saveToConfirm } from './to-confirm'

/** How far back to look in a conversation that this PC has not been reading. */
const FIRST_LOOK_MS = 30 * DAY_MS

/** Lines are stamped by the server's clock, which may differ from ours. */
const MARGIN_MS = DAY_MS

/** The list is saved, because the read marks may pass the lines before they have been looked for. */
function addUnchecked(channels: readonly Channel[], since: number): void {
  const unchecked = { ...savedToConfirm().unchecked }
  for (const channel of channels) unchecked[channel] = Math.min(since, unchecked[channel] ?? since)
  saveToConfirm({ unchecked })
}

/** For conversations that could not be read until now, for want of a password or because they were disabled. */
export function noteNewlyReadable(channels: readonly Channel[]): void {
  if (isOn('Announcements')) addUnchecked(channels, Date.now() - FIRST_LOOK_MS)
}

/** Call with the conversations in which something has been missed. */
export function noteMissedOn(channels: readonly Channel[]): void {
  if (!isOn('Announcements')) return
  const { caughtUpAt } = savedToConfirm()
  if (caughtUpAt !== undefined) addUnchecked(channels, Math.min(caughtUpAt, Date.now()) - MARGIN_MS)
  else
    noteNewlyReadable([...channels, ...CHANNELS.filter(isEnabled), ...useSavedState.getState().conversations])
  saveToConfirm({ caughtUpAt: Date.now() })
}

/** Gives the conversation's key if all of it could be read. */
async function check(key: string, since: number): Promise<string[]> {
  const [channel, { owner, lines: waiting }] = [channelOfKey(key), savedToConfirm()]
  const known = waiting.filter((line) => line.channel === channel).map(lineRefOf)
  const { lines, deleted, gaps } = await api.askingLines({ channel, since, known })
  if (savedToConfirm().owner !== owner) return []
  noteLinesToConfirm(lines)
  dropToConfirmIf(({ id }) => deleted.includes(id) || lines.some((line) => line.id === id && !awaitsMe(line)))
  return gaps.length === 0 ? [key] : []
}

async function checkAll(): Promise<void> {
  const due = Object.entries(savedToConfirm().unchecked).filter(([key]) => isEnabled(channelOfKey(key)))
  const done = (await Promise.all(due.map(([key, since]) => check(key, since)))).flat()
  if (done.length === 0) return
  const left = Object.entries(savedToConfirm().unchecked).filter(([key]) => !done.includes(key))
  saveToConfirm({ unchecked: Object.fromEntries(left) })
}

let stopTrying: (() => void) | undefined

/** If the share goes away meanwhile, which the banner says, this tries again. A gap is tried again at the next start. */
export function checkForLinesToConfirm(): void {
  stopTrying?.()
  if (!isOn('Announcements')) return
  stopTrying = keepTrying(async () => {
    if (useStation.getState().connection.state === 'offline') return false
    return checkAll().then(
      () => true,
      () => false,
    )
  })
}
