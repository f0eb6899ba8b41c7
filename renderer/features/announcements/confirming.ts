import type { AmendedLine } from '../../../shared/common/model/amendments'
import { lineRefOf, type Line } from '../../../shared/common/model/line'
import { api } from '../../state/api'
import { announce } from '../../state/screen-reader'
import { isMe } from '../../state/station'
import { noteConfirmedHere } from '../../state/to-confirm'
import { markReadIf } from '../../state/unread'

export const isOwnAskingLine = ({ asksToConfirm = false, sender }: AmendedLine): boolean =>
  asksToConfirm && isMe(sender)

export async function confirmLine(line: Pick<Line, 'channel' | 'id' | 'time'>): Promise<void> {
  const { channel } = line
  await api.amend({ channel, change: { kind: 'confirm', target: lineRefOf(line), text: '' } })
  noteConfirmedHere(line.id)
  markReadIf(channel, ({ id }) => id === line.id)
  announce('Confirmed.')
}

/** It alerts only those who have not confirmed. */
export const remindOf = (line: Line): Promise<void> =>
  api.amend({ channel: line.channel, change: { kind: 'remind', target: lineRefOf(line), text: '' } })
