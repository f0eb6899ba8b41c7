import { lineRefOf, type Amendment, type Line } from '../../../shared/common/model/line'
import { api } from '../../state/api'
import { fetchLine } from '../../state/fetched-lines'
import { isMe } from '../../state/station'
import { awaitsMe } from '../../state/to-confirm'
import { countEditedLine } from '../../state/unread'
import { forgetAlertFor } from './notifications'

async function followReminder({ channel, target, sender, time }: Amendment): Promise<Line[]> {
  const ref = lineRefOf(target)
  // A line that is at hand may lack a confirmation that came long after it, so it only stands in for the share.
  const line = await api.lookUpLine({ channel, ref, withConfirmations: true }).then(
    ({ lines }) => lines[0],
    () => fetchLine(channel, ref),
  )
  if (typeof line !== 'object' || line.sender !== sender || !awaitsMe(line)) return []
  forgetAlertFor(line)
  countEditedLine(line, time)
  return [line]
}

/** Makes each line unread again whose sender reminds the user to confirm it, and gives those lines. */
export async function followReminders(amendments: readonly Amendment[]): Promise<Line[]> {
  const reminders = amendments.filter(({ kind, sender }) => kind === 'remind' && !isMe(sender))
  const oneForEach = new Map(reminders.map((each) => [`${each.sender} ${each.target.id}`, each]))
  return (await Promise.all([...oneForEach.values()].map(followReminder))).flat()
}
