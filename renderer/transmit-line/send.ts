import { messageOf } from '../../shared/common/errors'
import { messageLengthProblem } from '../../shared/common/limits'
import { api } from '../api'
import { askForPassword } from '../dialogs/scramble'
import { viewers } from '../log/viewers'
import { setup } from '../radio/store'
import { advanceFile, stopIfRedirected } from './file-transmission'
import { BLANK, draftOf, editDraft, joinTexts, type DraftPlace } from './store'

/** Transmits the draft. If it is not taken, it is back in the draft with the reason. */
export async function send(place: DraftPlace): Promise<void> {
  if (draftOf(place).file?.mode === 'manual' && stopIfRedirected(place)) return
  const { text, beep, color, file } = draftOf(place)
  const isBlank = text.trim() === ''
  const problem = messageLengthProblem(text)
  if (setup().scrambling[place.channel] === 'locked') askForPassword(place.channel)
  else if (problem !== undefined) editDraft(place, { problem })
  else if (isBlank && file?.mode === 'manual') advanceFile(place, 'skipped')
  else if (!isBlank) {
    // Cleared at once, so that a quick typist's next line does not join this one.
    editDraft(place, BLANK)
    if (file?.mode === 'manual') advanceFile(place, 'sent')
    viewers.get(place.id)?.scroll('all', 1)
    await api.say({ channel: place.channel, text, beep, color }).catch((error: unknown) => {
      const restored =
        file?.mode === 'manual' ? { text, file } : { text: joinTexts(text, draftOf(place).text) }
      editDraft(place, { ...restored, beep, color, problem: messageOf(error) })
    })
  }
}
