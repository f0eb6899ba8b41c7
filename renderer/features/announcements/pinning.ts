import { MAX_PINNED_LINES } from '../../../shared/common/announcements/pinned-lines'
import type { Channel } from '../../../shared/common/model/channels'
import { Refusal } from '../../../shared/common/model/errors'
import { lineRefOf, type Line, type LineChange } from '../../../shared/common/model/line'
import { api } from '../../state/api'
import { showNote } from '../../state/feedback'
import { isOutOf } from '../../state/groups'
import { pickLine } from '../../state/picked-line'
import { isPinned, loadPinned, pinnedIn } from '../../state/pinned-lines'
import { announce } from '../../state/screen-reader'
import { isOn, useStation } from '../../state/station'

export const mayPin = (line: Line): boolean =>
  isOn('Announcements') && !line.aside && !isOutOf(line.channel) && !isPinned(line)

async function send(channel: Channel, change: Omit<LineChange, 'text'>, outcome: string): Promise<void> {
  await api.amend({ channel, change: { ...change, text: '' } })
  pickLine(undefined)
  if ('problem' in useStation.getState().connection)
    showNote(`The line will be ${outcome} when the shared folder is back.`)
  else announce(`The line is ${outcome}.`)
}

export async function pinLine(line: Line): Promise<void> {
  const { channel, sender } = line
  await loadPinned(channel)
  if (isPinned(line)) throw new Refusal('That line is pinned already.')
  if (pinnedIn(channel).lines.length >= MAX_PINNED_LINES)
    throw new Refusal(`A conversation can have up to ${MAX_PINNED_LINES} pinned lines. Unpin one first.`)
  await send(channel, { kind: 'pin', target: lineRefOf(line), author: sender }, 'pinned')
}

export async function unpinLine({ channel, id, time }: Pick<Line, 'channel' | 'id' | 'time'>): Promise<void> {
  const { records = [] } = pinnedIn(channel).lines.find(({ line }) => line.id === id) ?? {}
  if (records.length === 0) return
  await send(
    channel,
    { kind: 'unpin', target: { id, time }, undoes: records.map((pin) => pin.id) },
    'unpinned',
  )
}
