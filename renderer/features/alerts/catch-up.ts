import { isPrivate } from '../../../shared/common/model/channels'
import { api } from '../../state/api'
import { addMissed } from '../../state/logs'
import { refreshContacts } from '../../state/people'
import { addConversation } from '../../state/saved-state'
import { onShareOrIdentityChange } from '../../state/station'
import { alertFor } from './notifications'

let state: 'due' | 'running' | 'done' = 'due'

onShareOrIdentityChange(() => (state = 'due'))

/** Counts what was said while the app was closed. It makes one notification at most, and no beep. */
export async function catchUp(): Promise<void> {
  if (state !== 'due') return
  state = 'running'
  // It is tried again when the share is back.
  const lines = await api.missed().catch(() => undefined)
  state = lines ? 'done' : 'due'
  if (!lines) return
  for (const { channel } of lines) if (isPrivate(channel)) addConversation(channel)
  addMissed(lines)
  alertFor(lines)
  await refreshContacts()
}
