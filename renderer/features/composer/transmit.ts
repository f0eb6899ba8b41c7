import { lineRefOf } from '../../../shared/common/model/line'
import type { Channel } from '../../../shared/common/model/channels'
import { api } from '../../state/api'
import { EMPTY_DRAFT, draftOf, editDraft, joinTexts, type Draft, type DraftPlace } from '../../state/drafts'
import { logViews } from '../../state/log-views'
import { advanceFile } from './file-transmission'

/** The draft as it is after sending. If a recalled line was sent, the text that it displaced comes back. */
export const draftAfterSending = ({ recalled }: Draft): Draft => ({
  ...EMPTY_DRAFT,
  text: recalled?.setAside ?? '',
  asksToConfirm: undefined,
  recalled: undefined,
  replyTo: undefined,
  attachments: undefined,
})

type Attached = NonNullable<Draft['attachments']>[number]

/**
 * Hands all the files to the main process at once, so that Quit waits for all of them. The text goes with the first
 * file. Each file is removed from `unsent` when it has been accepted.
 */
async function sendFiles(
  speech: Parameters<typeof api.say>[0],
  files: Attached[],
  unsent: Set<Attached>,
): Promise<void> {
  const sending = files.map(async (file, at) => {
    await api.sendFile({
      ...(at === 0 ? speech : { ...EMPTY_DRAFT, channel: speech.channel }),
      source: file.source,
    })
    unsent.delete(file)
  })
  // Let all of them end before the first failure is thrown, so that `unsent` is final.
  await Promise.allSettled(sending)
  await Promise.all(sending)
}

/** Sends `text` with the draft's attributes and files. Whatever is refused is put back in the draft. */
export async function transmitDraft(
  place: DraftPlace,
  draft: Draft,
  { text, toAll }: { text: string; toAll: boolean },
  onTransmit: (channel: Channel, text: string) => void,
): Promise<void> {
  const { beep, color, asksToConfirm, file, replyTo, hasSecretLine, attachments = [] } = draft
  const { channel } = place
  const unsent = new Set(attachments)
  // Clear the draft before sending, so that a quick typist's next line is not added to this one.
  editDraft(place, draftAfterSending(draft))
  if (file?.mode === 'manual') advanceFile(place, 'sent')
  logViews.get(place.id)?.scroll('all', 1)
  const speech = { channel, text, beep, color, toAll, asksToConfirm, reply: replyTo && lineRefOf(replyTo) }
  try {
    onTransmit(channel, text)
    if (attachments.length === 0) await api.say(speech)
    else {
      editDraft(place, { copying: attachments.map(({ name }) => name).join(', ') })
      await sendFiles(speech, attachments, unsent).finally(() => editDraft(place, { copying: undefined }))
    }
  } catch (error) {
    const typed = attachments[0] && !unsent.has(attachments[0]) ? '' : draft.text
    const restored =
      file?.mode === 'manual' ? { text, file } : { text: joinTexts(typed, draftOf(place).text) }
    editDraft(place, {
      ...restored,
      beep,
      color,
      asksToConfirm,
      replyTo,
      hasSecretLine,
      attachments: [...unsent],
    })
    throw error
  }
}
