// A line that the station has given up stays in its conversation, so that the user decides what becomes of the text.
import type { UnsentLine } from '../../../shared/common/model/line'
import { api } from '../../state/api'
import { draftOf, editDraft, joinTexts } from '../../state/drafts'
import { focusTransmitLine } from '../../state/focus'
import { thisWindow } from '../../state/layout'
import { removeUnsent } from '../../state/logs'

export async function discardLine({ id }: UnsentLine): Promise<void> {
  removeUnsent([id])
  await api.discardUnsent(id)
}

/** Moves the line's text to the transmit line of its own channel. */
export async function takeBackLine(line: UnsentLine): Promise<void> {
  const place = { id: thisWindow().id, channel: line.channel }
  editDraft(place, { text: joinTexts(draftOf(place).text, line.text) })
  focusTransmitLine()
  await discardLine(line)
}
