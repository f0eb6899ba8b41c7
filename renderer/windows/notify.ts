import { messageOf } from '../../shared/common/errors'
import { speak } from '../log/Announcer'
import { addNote } from '../log/store'
import { currentChannel } from './store'

/** Says something to the user in the current window. Nobody else sees it. */
export function notify(text: string, tone: 'info' | 'warning' = 'info'): void {
  addNote(currentChannel(), { tone, text })
  speak(text)
}

/** Lets work run on, and shows its failure in the conversation. */
export function report(work: Promise<unknown>): void {
  work.catch((error: unknown) => notify(messageOf(error), 'warning'))
}
