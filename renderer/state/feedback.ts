import { messageOf } from '../../shared/common/model/errors'
import { announce } from './announcement'
import { editDraft } from './drafts'
import { currentChannel, thisWindow } from './layout'
import { addNote } from './logs'

/** Says something to the user in the current window. Nobody else sees it. */
export function showNote(text: string, tone: 'info' | 'warning' = 'info'): void {
  addNote(currentChannel(), { tone, text })
  announce(text)
}

/** Says why a command cannot be used, above the transmit line, until the user types on. */
export const showRefusal = (reason: string): void => editDraft(thisWindow(), { problem: reason })

/** Runs it at once, and shows in the conversation how it failed, whether now or later. */
export function attempt(run: () => unknown): void {
  new Promise((resolve) => resolve(run())).catch((error: unknown) => showNote(messageOf(error), 'warning'))
}
