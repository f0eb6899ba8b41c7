import { isAmendable, type AmendedLine } from '../../../shared/common/model/amendments'
import { Refusal } from '../../../shared/common/model/errors'
import { lineRefOf, type LineChange, type Line } from '../../../shared/common/model/line'
import { safeFileName } from '../../../shared/common/text/file-names'
import { oneLine } from '../../../shared/common/text/text'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { api } from '../../state/api'
import { draftOf, editDraft, endEditing } from '../../state/drafts'
import { showNote } from '../../state/feedback'
import { focusTransmitLine } from '../../state/focus'
import { thisWindow } from '../../state/layout'
import { pickLine } from '../../state/picked-line'
import { isMe, useStation } from '../../state/station'
import { confirm } from '../../ui/dialog/Confirm'
import { copyIfPicture } from '../attachments/pictures'
import { pickEmoji } from '../emoji/emoji'
import { markUnreadFrom } from '../../state/unread'
import { isOutOf } from '../../state/groups'

/**
 * Whether the user can edit, react to or answer the line. For an aside, everyone on the channel would receive the
 * result.
 */
export const isAnswerable = ({ aside, channel }: Line): boolean => aside === undefined && !isOutOf(channel)

export const isOwn = (line: Line): boolean => isMe(line.sender) && isAmendable(line) && !isOutOf(line.channel)

export const isEditable = (line: Line): boolean => isOwn(line) && isAnswerable(line)

function requireUnsealed(line: Line): void {
  if (line.aside)
    throw new Refusal(
      'That line was sent to only some people. You cannot answer, edit or react to it, because everyone would see that.',
    )
}

export async function amendLine(line: Line, kind: LineChange['kind'], text = ''): Promise<void> {
  if (kind !== 'delete') requireUnsealed(line)
  await api.amend({ channel: line.channel, change: { kind, target: lineRefOf(line), text } })
  pickLine(undefined)
  if ('problem' in useStation.getState().connection)
    showNote(
      `Your change to “${oneLine(textWithAttachment(line), 30)}” shows when the shared folder is back.`,
    )
}

export const deleteLine = (line: Line): Promise<void> => amendLine(line, 'delete')

export function requireNoEdit(): void {
  const { editing, text } = draftOf(thisWindow())
  if (editing && text !== editing.line.text)
    throw new Refusal('You are editing a line. Enter saves that, and Esc cancels it.')
  endEditing(thisWindow())
}

export function startReply(line: Line): void {
  requireUnsealed(line)
  requireNoEdit()
  editDraft(thisWindow(), { replyTo: line })
  pickLine(undefined)
  focusTransmitLine()
}

export function startEdit(line: Line): void {
  const place = thisWindow()
  requireUnsealed(line)
  requireNoEdit()
  editDraft(place, { editing: { line, setAside: draftOf(place).text }, text: line.text })
  pickLine(undefined)
  focusTransmitLine()
}

export function toggleReaction(line: AmendedLine, emoji: string): Promise<void> {
  const isMine = line.reactions?.some(
    (each) => each.emoji === emoji && each.people.some(({ sender }) => isMe(sender)),
  )
  return amendLine(line, isMine ? 'unreact' : 'react', emoji)
}

export const askForReaction = (line: AmendedLine): Promise<void> =>
  pickEmoji('React', (emoji) => toggleReaction(line, emoji))

export function askToDelete(line: Line): void {
  confirm({
    title: 'Delete this line?',
    topic: 'help.lines',
    content: (
      <>
        <blockquote dir="auto">{oneLine(textWithAttachment(line), 200)}</blockquote>
        <p>It is hidden for everyone. It is not erased from the shared folder, nor from anyone’s logfile.</p>
      </>
    ),
    verb: 'Delete',
    run: () => deleteLine(line),
  })
}

export async function markLineUnread(line: Line): Promise<void> {
  await markUnreadFrom(line)
  pickLine(undefined)
}

/** A line that is a picture gives the picture itself, together with any words beside it. */
export async function copyLine({ channel, text, file }: Line): Promise<void> {
  const wasPicture = file && (await copyIfPicture({ channel, file }, text || undefined))
  if (!wasPicture) await api.copy(text || (file ? safeFileName(file.name) : ''))
}
