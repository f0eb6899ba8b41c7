import { isPrivate } from '../../shared/common/channels'
import { isCommand, parseInput } from '../../shared/common/commands/slash'
import type { ActionId } from '../../shared/common/commands/table'
import { messageOf, Refusal } from '../../shared/common/errors'
import { messageLengthProblem } from '../../shared/common/limits'
import { refOf } from '../../shared/common/line'
import { api } from '../api'
import { askForPassword } from '../dialogs/scramble'
import { amendLine, askToDelete } from '../log/line-actions'
import { viewers } from '../log/viewers'
import { requireConfirmed } from '../private/confirm-key'
import { useMemory } from '../radio/memory'
import { scramblingOf } from '../radio/store'
import { advanceFile, stopIfRedirected } from './file-transmission'
import { noteSent } from './recall'
import { BLANK, draftOf, editDraft, endEditing, joinTexts, type Draft, type DraftPlace } from './store'

/** What is left of a draft once it has been taken. A line that was set aside for a recalled one comes back. */
const emptied = ({ recalled }: Draft): Draft => ({
  ...BLANK,
  text: recalled?.setAside ?? '',
  recalled: undefined,
  replyTo: undefined,
  attachments: undefined,
})

async function saveEdit(place: DraftPlace, { text, editing }: Draft): Promise<void> {
  if (!editing) return
  const { line } = editing
  if (text.trim() === '' && !line.file) askToDelete(line)
  else if (text !== line.text) await amendLine(line, 'edit', text)
  endEditing(place)
}

type Attached = NonNullable<Draft['attachments']>[number]

/** All are handed over at once, so that a Quit waits for all. The words go with the first. */
async function sendFiles(
  speech: Parameters<typeof api.say>[0],
  files: Attached[],
  unsent: Set<Attached>,
): Promise<void> {
  const sending = files.map(async (file, at) => {
    await api.sendFile({
      ...(at === 0 ? speech : { ...BLANK, channel: speech.channel }),
      source: file.source,
    })
    unsent.delete(file)
  })
  await Promise.allSettled(sending)
  await Promise.all(sending)
}

async function transmit(place: DraftPlace, draft: Draft, text: string): Promise<void> {
  const { beep, color, file, replyTo } = draft
  const { channel } = place
  const { attachments = [] } = draft
  const unsent = new Set(attachments)
  requireConfirmed(channel)
  // Cleared at once, so that a quick typist's next line does not join this one.
  editDraft(place, emptied(draft))
  if (file?.mode === 'manual') advanceFile(place, 'sent')
  viewers.get(place.id)?.scroll('all', 1)
  const speech = { channel, text, beep, color, reply: replyTo && refOf(replyTo) }
  try {
    if (attachments.length === 0) await api.say(speech)
    else {
      editDraft(place, { copying: attachments.map(({ name }) => name).join(', ') })
      await sendFiles(speech, attachments, unsent).finally(() => editDraft(place, { copying: undefined }))
    }
  } catch (error) {
    const typed = attachments[0] && !unsent.has(attachments[0]) ? '' : draft.text
    const restored =
      file?.mode === 'manual' ? { text, file } : { text: joinTexts(typed, draftOf(place).text) }
    editDraft(place, { ...restored, beep, color, replyTo, attachments: [...unsent] })
    throw error
  }
}

export type RunTyped = (id: ActionId, text: string) => Promise<void>

async function act(place: DraftPlace, runTyped: RunTyped): Promise<void> {
  const draft = draftOf(place)
  const isManual = draft.file?.mode === 'manual'
  if (draft.editing && isCommand(draft.text) && !isCommand(draft.editing.line.text))
    throw new Refusal('You are editing a line, so that is not run as a command. Esc ends the edit.')
  // A text file's lines and an edit are never commands.
  const input =
    isManual || draft.editing
      ? ({ type: 'speech', text: draft.text } as const)
      : parseInput(draft.text, useMemory.getState().aliases)
  const problem = messageLengthProblem(input.text)
  if (problem !== undefined) throw new Refusal(problem)

  if (input.type === 'command') {
    if (draft.attachments?.length && input.id === 'typed.msg')
      throw new Refusal(
        'The file is attached here, and /msg would not take it along. Remove it, and attach it after /query.',
      )
    editDraft(place, { text: emptied(draft).text, recalled: undefined })
    await runTyped(input.id, input.text).catch((error: unknown) => {
      editDraft(place, { text: joinTexts(draft.text, draftOf(place).text) })
      throw error
    })
  } else if (!isPrivate(place.channel) && scramblingOf(place.channel) === 'locked')
    askForPassword(place.channel)
  else if (draft.editing) return saveEdit(place, draft)
  else if (input.text.trim() !== '' || draft.attachments?.length) await transmit(place, draft, input.text)
  else if (isManual) advanceFile(place, 'skipped')
  if (draft.text.trim() !== '') noteSent(place, draft.text)
}

/** Transmits the draft, or runs it as a command. If it is not taken, it is back in the draft with the reason. */
export async function send(place: DraftPlace, runTyped: RunTyped): Promise<void> {
  if (draftOf(place).file?.mode === 'manual' && stopIfRedirected(place)) return
  await act(place, runTyped).catch((error: unknown) => editDraft(place, { problem: messageOf(error) }))
}
