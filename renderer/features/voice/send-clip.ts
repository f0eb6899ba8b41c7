// What becomes of a clip once it is recorded. One that is not sent waits in the draft, where Enter sends it.
import { isPrivate, type Channel } from '../../../shared/common/model/channels'
import { messageOf, Refusal } from '../../../shared/common/model/errors'
import { windowsOf } from '../../../shared/common/model/layout'
import { lineRefOf } from '../../../shared/common/model/line'
import { localDateTime } from '../../../shared/common/text/dates'
import { isolateDirection } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { displayTitleOf } from '../../state/channel-titles'
import { draftOf, editDraft, EMPTY_DRAFT, type DraftFile, type DraftPlace } from '../../state/drafts'
import { showRefusal } from '../../state/feedback'
import { thisWindow, useLayout } from '../../state/layout'
import { logViews } from '../../state/log-views'
import { announce } from '../../state/screen-reader'
import { scramblingOf } from '../../state/station'
import { requireConfirmed } from '../channels/confirm-destination'
import { askForPassword } from '../channels/scrambling'

export async function clipFileOf(recorded: Blob, duration: number): Promise<DraftFile> {
  // Older versions show only this name.
  const name = `Voice clip ${localDateTime(Date.now()).replaceAll(':', '.')}.webm`
  const bytes = new Uint8Array(await recorded.arrayBuffer())
  return { name, size: bytes.length, duration, source: { name, bytes, duration } }
}

/** If a typed line would get a question first, this asks it and throws a `Refusal`. */
export function requireNoQuestion(channel: Channel): void {
  if (!isPrivate(channel) && scramblingOf(channel) === 'locked') {
    askForPassword(channel)
    throw new Refusal('The channel is locked.')
  }
  requireConfirmed(channel)
}

export function keepClip({ id, channel }: DraftPlace, clip: DraftFile, reason: string): void {
  const window = windowsOf(useLayout.getState().root).find((each) => each.id === id) ?? thisWindow()
  const place = { id: window.id, channel }
  editDraft(place, {
    attachments: [...(draftOf(place).attachments ?? []), clip],
    problem: `${reason} Your clip is kept here, and Enter sends it.`,
  })
  if (window.channel !== channel)
    showRefusal(`${reason} Your clip is kept in your draft for ${isolateDirection(displayTitleOf(channel))}.`)
}

/** The clip takes the draft's quote and its request for confirmation. What has been typed stays in the draft. */
export async function sendClip(place: DraftPlace, clip: DraftFile): Promise<void> {
  const { id, channel } = place
  const { asksToConfirm, replyTo } = draftOf(place)
  try {
    requireNoQuestion(channel)
    if (thisWindow().channel === channel) logViews.get(id)?.scroll('all', 1)
    await api.sendFile({
      ...EMPTY_DRAFT,
      channel,
      asksToConfirm,
      reply: replyTo && lineRefOf(replyTo),
      source: clip.source,
    })
  } catch (error) {
    keepClip(place, clip, messageOf(error))
    return
  }
  if (replyTo && draftOf(place).replyTo === replyTo) editDraft(place, { replyTo: undefined })
  if (asksToConfirm) editDraft(place, { asksToConfirm: undefined })
  announce('Voice clip sent')
}
