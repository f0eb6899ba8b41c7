// Sends a text file line by line. A transmission belongs to the window and channel where it was started, and goes on
// there if the window is tuned to another channel.
import { messageOf } from '../../../shared/common/model/errors'
import type { FileToTransmit } from '../../../shared/common/model/line'
import { withinReadLimit } from '../../../shared/common/rules/channel-status'
import { countOf, formatNumber, isolateDirection } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { channelStatusOf } from '../../state/channel-status'
import {
  EMPTY_DRAFT,
  channelsWithDrafts,
  draftOf,
  editDraft,
  endEditing,
  joinTexts,
  type DraftPlace,
  type FileMode,
} from '../../state/drafts'
import { addNote } from '../../state/logs'
import { isScrambled, setup } from '../../state/station'

/** The pause between lines leaves time for the user to stop the file, and for others to speak. */
const LINE_PAUSE_MS = 40

const destinationOf = ({ channel }: DraftPlace): string =>
  `${String(isScrambled(channel))} ${setup().directory}`

/**
 * Stops the file if the channel's scrambling or the shared folder has changed, and tells whether it did. The rest of
 * a file that began scrambled must not be sent in the clear, nor to another folder.
 */
export function stopIfRedirected(place: DraftPlace): boolean {
  const { file } = draftOf(place)
  const isRedirected = file !== undefined && file.destination !== destinationOf(place)
  if (isRedirected) stopFile(place, 'The scrambling or the folder has changed.')
  return isRedirected
}

export function startFile(place: DraftPlace, whole: FileToTransmit, mode: FileMode): void {
  const source = {
    name: whole.name,
    ...withinReadLimit(whole.lines, channelStatusOf(place.channel).readLimit),
  }
  for (const text of [whole.warning, source.warning])
    if (text !== undefined) addNote(place.channel, { tone: 'warning', text })
  if (source.lines.length === 0) return
  const file = {
    source,
    mode,
    at: 0,
    sent: 0,
    destination: destinationOf(place),
    setAside: draftOf(place).text,
  }
  editDraft(place, mode === 'manual' ? { file, text: source.lines[0] } : { file })
  if (mode === 'automatic') void sendAll(place, source)
}

export function advanceFile(place: DraftPlace, fate: 'sent' | 'skipped'): void {
  const { file: before } = draftOf(place)
  if (!before) return
  const file = { ...before, at: before.at + 1, sent: before.sent + Number(fate === 'sent') }
  const next = file.source.lines[file.at]
  editDraft(place, file.mode === 'manual' ? { file, text: next ?? '' } : { file })
  if (next === undefined) stopFile(place)
}

export function stopFile(place: DraftPlace, reason?: string): void {
  const { file } = draftOf(place)
  if (!file) return
  const { source, at, sent, mode, setAside } = file
  editDraft(place, mode === 'manual' ? { file: undefined, text: setAside } : { file: undefined })
  const name = isolateDirection(source.name)
  const text =
    at >= source.lines.length
      ? `Transmitted ${name}: ${countOf(sent, 'line')}.`
      : `Stopped ${name} at line ${formatNumber(at + 1)} of ${formatNumber(source.lines.length)}. ${reason ?? ''}`
  addNote(place.channel, { tone: reason === undefined ? 'info' : 'warning', text: text.trim() })
}

async function sendAll(place: DraftPlace, source: FileToTransmit): Promise<void> {
  const { channel } = place
  const isOurs = () => draftOf(place).file?.source === source
  try {
    for (const text of source.lines) {
      if (!isOurs() || stopIfRedirected(place)) return
      await api.say({ ...EMPTY_DRAFT, channel, text, fromFile: true })
      await new Promise((resolve) => setTimeout(resolve, LINE_PAUSE_MS))
      if (isOurs()) advanceFile(place, 'sent')
    }
  } catch (error) {
    if (isOurs()) stopFile(place, messageOf(error))
  }
}

/** Stops the files of a window that was killed, and moves its drafts to the window that takes its space. */
export function handOverDrafts(from: number, to: number): void {
  for (const channel of channelsWithDrafts(from)) {
    const [source, target] = [
      { id: from, channel },
      { id: to, channel },
    ]
    stopFile(source)
    endEditing(source)
    const [kept, moved] = [draftOf(target), draftOf(source)]
    const attachments = [...(kept.attachments ?? []), ...(moved.attachments ?? [])]
    editDraft(target, { text: joinTexts(kept.text, moved.text), attachments })
    editDraft(source, { ...EMPTY_DRAFT, attachments: undefined, replyTo: undefined, recalled: undefined })
  }
}
