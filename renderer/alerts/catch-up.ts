import { isPrivate } from '../../shared/common/model/channels'
import { api } from '../api'
import { addMissed } from '../log/store'
import { listConversation } from '../radio/memory'
import { surveyContacts } from '../radio/people'
import { alertFor } from './alerts'

let state: 'due' | 'running' | 'done' = 'due'

/** After another folder or key has been chosen. */
export function catchUpAgain(): void {
  state = 'due'
}

/** Counts what was said while the app was closed. It makes one notification at most, and no beep. */
export async function catchUp(): Promise<void> {
  if (state !== 'due') return
  state = 'running'
  // It is tried again when the share is back.
  const lines = await api.missed().catch(() => undefined)
  state = lines ? 'done' : 'due'
  if (!lines) return
  for (const { channel } of lines) if (isPrivate(channel)) listConversation(channel)
  addMissed(lines)
  alertFor(lines)
  await surveyContacts()
}
