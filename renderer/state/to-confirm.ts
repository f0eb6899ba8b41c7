// The lines that wait for the user to press Got it. They are kept apart from the unread lines, so that reading a line
// does not clear it, and no number of later lines pushes it out.
import { create } from 'zustand'
import { hasConfirmed } from '../../shared/common/announcements/confirmations'
import type { ToConfirm } from '../../shared/common/ipc/announcements'
import type { AmendedLine } from '../../shared/common/model/amendments'
import type { Amendment } from '../../shared/common/model/line'
import { asAmended } from './channel-log'
import { draftOwner } from './drafts'
import { isOutOf } from './groups'
import { logOf } from './logs'
import { saveState, useSavedState } from './saved-state'
import { isDisabledUser, isEnabled, isMe, isOn, onShareOrIdentityChange, setup } from './station'

export type LineToConfirm = ToConfirm['lines'][number]

/** Of one sender's lines only the newest are kept, so that a script that runs wild pushes out nobody else's. */
const MAX_OF_ONE_SENDER = 100

/** The ids of the lines that the user has confirmed in this run. The confirmation may still be in the outbox. */
export const useConfirmedHere = create<{ ids: readonly string[] }>(() => ({ ids: [] }))

onShareOrIdentityChange(() => useConfirmedHere.setState({ ids: [] }))

export function savedToConfirm(): ToConfirm {
  const [{ toConfirm }, owner] = [useSavedState.getState(), draftOwner()]
  return toConfirm?.owner === owner ? toConfirm : { owner, lines: [], unchecked: {} }
}

export const saveToConfirm = (change: Partial<ToConfirm>): void =>
  saveState({ toConfirm: { ...savedToConfirm(), ...change } })

/** The newest first. */
export const linesToConfirm = (): LineToConfirm[] =>
  isOn('Announcements')
    ? savedToConfirm().lines.filter(
        ({ channel, sender }) => isEnabled(channel) && !isOutOf(channel) && !isDisabledUser(sender),
      )
    : []

const isConfirmedByMe = (line: AmendedLine): boolean =>
  hasConfirmed(line, setup().me.sender) || useConfirmedHere.getState().ids.includes(line.id)

export function awaitsMe(line: AmendedLine): boolean {
  const now = line.asksToConfirm && !isMe(line.sender) ? asAmended(logOf(line.channel), line) : undefined
  return now !== undefined && !isConfirmedByMe(now)
}

export function noteLinesToConfirm(lines: readonly AmendedLine[]): void {
  const known = savedToConfirm().lines
  const fresh = lines
    .filter((line) => awaitsMe(line) && !known.some(({ id }) => id === line.id))
    .map(({ id, time, channel, sender }) => ({ id, time, channel, sender }))
  if (fresh.length === 0) return
  const counts = new Map<string, number>()
  const isAmongNewest = ({ sender }: LineToConfirm) => {
    const count = (counts.get(sender) ?? 0) + 1
    counts.set(sender, count)
    return count <= MAX_OF_ONE_SENDER
  }
  saveToConfirm({ lines: [...known, ...fresh].sort((a, b) => b.time - a.time).filter(isAmongNewest) })
}

export function dropToConfirmIf(isDone: (line: LineToConfirm) => boolean): void {
  const { lines } = savedToConfirm()
  if (lines.some(isDone)) saveToConfirm({ lines: lines.filter((line) => !isDone(line)) })
}

/** Drops the lines that the user has confirmed, on any PC, and those that their senders have deleted. */
export function dropSettled(amendments: readonly Amendment[]): void {
  const settles = (line: LineToConfirm, { kind, sender, target, channel }: Amendment) =>
    target.id === line.id &&
    channel === line.channel &&
    (kind === 'confirm' ? isMe(sender) : kind === 'delete' && sender === line.sender)
  dropToConfirmIf((line) => amendments.some((each) => settles(line, each)))
}

export function noteConfirmedHere(id: string): void {
  useConfirmedHere.setState(({ ids }) => ({ ids: [...ids, id] }))
  dropToConfirmIf((line) => line.id === id)
}
