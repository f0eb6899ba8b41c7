import { isPrivate } from '../../shared/common/model/channels'
import { withSlash } from '../../shared/common/commands/client/preferences'
import {
  isCommand,
  parseInput,
  SLASH_COMMANDS,
  type Aliases,
  type Input,
} from '../../shared/common/commands/slash'
import type { ActionId } from '../../shared/common/commands/table'
import { messageOf, Refusal } from '../../shared/common/model/errors'
import { messageLengthProblem } from '../../shared/common/model/limits'
import { noiseNames } from '../../shared/common/rules/noises'
import { client } from '../client/host'
import { askForPassword } from '../dialogs/scramble'
import { amendLine, askToDelete } from '../log/line-actions'
import { useMemory } from '../radio/memory'
import { scramblingOf } from '../radio/store'
import { roomOf } from '../rules/store'
import { advanceFile, stopIfRedirected } from './file-transmission'
import { noteSent } from './recall'
import { draftOf, editDraft, endEditing, joinTexts, type Draft, type DraftPlace } from './store'
import { emptied, transmit } from './transmit'

async function saveEdit(place: DraftPlace, { text, editing }: Draft): Promise<void> {
  if (!editing) return
  const { line } = editing
  if (text.trim() === '' && !line.file) askToDelete(line)
  else if (text !== line.text) await amendLine(line, 'edit', text)
  endEditing(place)
}

/** A noise goes by its own name too, unless a command has that. */
const noisesOn = ({ channel }: DraftPlace): Aliases =>
  noiseNames(roomOf(channel).noises).flatMap((name) =>
    SLASH_COMMANDS.has(name) ? [] : [[name, `/noise ${name}`] as const],
  )

const parseTyped = (place: DraftPlace, line: string): Input =>
  parseInput(line, [...useMemory.getState().aliases, ...noisesOn(place)])

export type RunTyped = (id: ActionId, text: string) => Promise<void>

async function act(place: DraftPlace, runTyped: RunTyped): Promise<void> {
  const draft = draftOf(place)
  const { commandCharacter } = useMemory.getState()
  const isManual = draft.file?.mode === 'manual'
  if (draft.editing && isCommand(draft.text) && !isCommand(draft.editing.line.text))
    throw new Refusal('You are editing a line, so that is not run as a command. Esc ends the edit.')
  // A text file's lines and an edit are never commands.
  const input =
    isManual || draft.editing
      ? ({ type: 'speech', text: draft.text } as const)
      : parseTyped(place, withSlash(draft.text, commandCharacter))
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

/** For a line that a script or a defined key gives. The draft is left alone. */
export async function runLine(place: DraftPlace, line: string, runTyped: RunTyped): Promise<void> {
  const input = parseTyped(place, line)
  await (input.type === 'command' ? runTyped(input.id, input.text) : client.host.send('*', input.text))
}
