import { messageOf } from '../../shared/common/model/errors'
import { speak } from '../log/Announcer'
import { addNote } from '../log/store'
import { editDraft } from '../transmit-line/store'
import { currentChannel, thisWindow } from './store'

/** Says something to the user in the current window. Nobody else sees it. */
export function notify(text: string, tone: 'info' | 'warning' = 'info'): void {
  addNote(currentChannel(), { tone, text })
  speak(text)
}

/** Says why a command cannot be used, above the transmit line, until the user types on. */
export const refuse = (reason: string): void => editDraft(thisWindow(), { problem: reason })

/** Runs it at once, and shows in the conversation how it failed, whether now or later. */
export function attempt(run: () => unknown): void {
  new Promise((resolve) => resolve(run())).catch((error: unknown) => notify(messageOf(error), 'warning'))
}
