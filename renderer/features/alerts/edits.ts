import { isPair } from '../../../shared/common/model/channels'
import type { Amendment, Line } from '../../../shared/common/model/line'
import { asAmended } from '../../state/channel-log'
import { fetchLine } from '../../state/fetched-lines'
import { isInForYou, removeFromForYou } from '../../state/for-you'
import { logOf } from '../../state/logs'
import { whyTextIsForMe } from '../../state/mentions'
import { addPinRecords } from '../../state/pinned-lines'
import { reasonOf } from '../../state/reasons'
import { isMe } from '../../state/station'
import { dropSettled } from '../../state/to-confirm'
import { countEditedLine, markReadIf, reviseReasons } from '../../state/unread'
import { followReminders } from './reminders'

/** The lines that have been for the user in any of their versions, so that no series of edits calls them twice. */
const called = new Set<string>()

/** Gives the line if the edit has made it one for the user. */
async function followEdit(edit: Amendment): Promise<Line[]> {
  const { channel, target } = edit
  if (isInForYou(target.id)) called.add(target.id)
  if (!called.has(target.id) && !whyTextIsForMe(edit)) return []
  const original = await fetchLine(channel, target)
  const line = typeof original === 'object' && asAmended(logOf(channel), original)
  if (!line || line.sender !== edit.sender) return []
  if (called.has(line.id) || !reasonOf(line)) {
    reviseReasons([line])
    return []
  }
  called.add(line.id)
  countEditedLine(line, edit.time)
  return [line]
}

/**
 * Brings For you and the pinned lines in step with amendments, which must be in the logs already. Gives the lines that
 * an edit or a reminder has made ones for the user.
 */
export async function followAmendments(amendments: readonly Amendment[]): Promise<Line[]> {
  const deletes = amendments.filter(({ kind }) => kind === 'delete')
  removeFromForYou(deletes)
  dropSettled(amendments)
  // What the user has confirmed on another PC has been read, even if a reminder has made it unread here.
  for (const { kind, sender, channel, target } of amendments)
    if (kind === 'confirm' && isMe(sender)) markReadIf(channel, ({ id }) => id === target.id)
  addPinRecords(amendments)
  const edits = amendments.filter(({ kind, channel }) => kind === 'edit' && !isPair(channel))
  return (await Promise.all([...edits.map(followEdit), followReminders(amendments)])).flat()
}
