import { messageOf } from '../../shared/common/model/errors'
import { announce } from './screen-reader'
import { editDraft } from './drafts'
import { currentChannel, thisWindow } from './layout'
import { addNote } from './logs'

/** Adds a note to the current window's log. Only this user sees it. */
export function showNote(text: string, tone: 'info' | 'warning' = 'info'): void {
  addNote(currentChannel(), { tone, text })
  announce(text)
}

/** Shows why a command cannot be used. The reason stays above the transmit line until the draft changes. */
export const showRefusal = (reason: string): void => editDraft(thisWindow(), { problem: reason })

/** Calls `run` at once. If it throws or its promise rejects, the error is shown as a note in the current window. */
export function attempt(run: () => unknown): void {
  new Promise((resolve) => resolve(run())).catch((error: unknown) => showNote(messageOf(error), 'warning'))
}
