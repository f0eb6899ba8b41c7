import { isPrivate, type Channel } from '../../../shared/common/model/channels'
import { withSlash } from '../../../shared/common/commands/client/preferences'
import {
  isSpeechWhenPasted,
  parseInput,
  SLASH_COMMANDS,
  type Input,
} from '../../../shared/common/commands/slash'
import type { Aliases } from '../../../shared/common/commands/slash-parser'
import type { ActionId } from '../../../shared/common/commands/table'
import { messageOf, Refusal } from '../../../shared/common/model/errors'
import { messageLengthProblem } from '../../../shared/common/model/limits'
import { noiseNames } from '../../../shared/common/rules/noises'
import { isCommand } from '../../../shared/common/text/slashes'
import { channelStatusOf } from '../../state/channel-status'
import { draftOf, editDraft, endEditing, joinTexts, type Draft, type DraftPlace } from '../../state/drafts'
import { wouldAlertAll } from '../../state/mentions'
import { addToRecall } from '../../state/recall'
import { useSavedState } from '../../state/saved-state'
import { scramblingOf } from '../../state/station'
import { hasFewReaders, mayAlertAll } from '../announcements/ask-before-all'
import { askForPassword } from '../channels/scrambling'
import { amendLine, askToDelete } from '../messages/line-actions'
import { advanceFile, stopIfRedirected } from './file-transmission'
import { startsWithPastedSlash } from './pasted-slashes'
import { draftAfterSending, transmitDraft } from './transmit'
import { requireConfirmed } from '../channels/confirm-destination'

async function saveEdit(place: DraftPlace, { text, editing }: Draft): Promise<void> {
  if (!editing) return
  const { line } = editing
  if (text.trim() === '' && !line.file) askToDelete(line)
  else if (text !== line.text) await amendLine(line, 'edit', text)
  endEditing(place)
}

/** Makes an alias for each noise of the channel, so that /NAME makes the noise. A command of the same name wins. */
const noisesOn = ({ channel }: DraftPlace): Aliases =>
  noiseNames(channelStatusOf(channel).noises).flatMap((name) =>
    SLASH_COMMANDS.has(name) ? [] : [[name, `/noise ${name}`] as const],
  )

const aliasesAt = (place: DraftPlace): Aliases => [...useSavedState.getState().aliases, ...noisesOn(place)]

/** Parses a line with the user's aliases and the noises of the channel. */
export const parseTyped = (place: DraftPlace, line: string): Input => parseInput(line, aliasesAt(place))

export type RunTyped = (id: ActionId, text: string) => Promise<void>

interface SubmitDependencies {
  runTyped: RunTyped
  /** Called with each line just before the line is handed to the main process. */
  onTransmit: (channel: Channel, text: string) => void
}

async function sendOrRun(place: DraftPlace, dependencies: SubmitDependencies): Promise<void> {
  const { runTyped, onTransmit } = dependencies
  const draft = draftOf(place)
  const { commandCharacter } = useSavedState.getState()
  const isManual = draft.file?.mode === 'manual'
  if (draft.editing && isCommand(draft.text) && !isCommand(draft.editing.line.text))
    throw new Refusal('You are editing a line, so that is not run as a command. Esc ends the edit.')
  const isPastedSpeech = startsWithPastedSlash(draft.text) && isSpeechWhenPasted(draft.text, aliasesAt(place))
  // A text file's lines and an edit are never commands.
  const input =
    isManual || draft.editing || isPastedSpeech
      ? ({ type: 'speech', text: draft.text } as const)
      : parseTyped(place, withSlash(draft.text, commandCharacter))
  const problem = messageLengthProblem(input.text)
  if (problem !== undefined) throw new Refusal(problem)

  if (input.type === 'command') {
    if (draft.attachments?.length && input.id === 'typed.msg')
      throw new Refusal(
        'The file is attached here, and /msg would not take it along. Remove it, and attach it after /query.',
      )
    editDraft(place, { text: draftAfterSending(draft).text, recalled: undefined })
    await runTyped(input.id, input.text).catch((error: unknown) => {
      editDraft(place, { text: joinTexts(draft.text, draftOf(place).text) })
      throw error
    })
  } else if (!isPrivate(place.channel) && scramblingOf(place.channel) === 'locked')
    askForPassword(place.channel)
  else if (draft.editing) return saveEdit(place, draft)
  else if (input.text.trim() !== '' || draft.attachments?.length) {
    requireConfirmed(place.channel, () => submitDraft(place, dependencies))
    const toAll = !isManual && wouldAlertAll(input.text)
    // Nothing is awaited unless there may be a question, so that a quick typist's lines stay apart.
    if (toAll && !hasFewReaders(place.channel)) {
      if (!(await mayAlertAll(place.channel))) return
      // The user has typed on meanwhile, or has pressed Enter twice.
      if (draftOf(place).text !== draft.text) return
    }
    await transmitDraft(place, draft, { text: input.text, toAll }, onTransmit)
  } else if (isManual) advanceFile(place, 'skipped')
  if (draft.text.trim() !== '') addToRecall(place, draft.text)
}

/** Transmits the draft, or runs it as a command. If that fails, the text is back in the draft, with the reason. */
export async function submitDraft(place: DraftPlace, dependencies: SubmitDependencies): Promise<void> {
  if (draftOf(place).file?.mode === 'manual' && stopIfRedirected(place)) return
  await sendOrRun(place, dependencies).catch((error: unknown) =>
    editDraft(place, { problem: messageOf(error) }),
  )
}
