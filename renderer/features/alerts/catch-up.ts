import { isPrivate } from '../../../shared/common/model/channels'
import { api } from '../../state/api'
import { addMissed } from '../../state/logs'
import { refreshContacts } from '../../state/people'
import { addConversation } from '../../state/saved-state'
import { onShareOrIdentityChange } from '../../state/station'
import { alertFor } from './notifications'

let state: 'due' | 'running' | 'done' = 'due'

onShareOrIdentityChange(() => (state = 'due'))

/**
 * Marks as unread the lines that were said while the app was closed. They raise at most one notification, and no
 * beep.
 */
export async function catchUp(): Promise<void> {
  if (state !== 'due') return
  state = 'running'
  // After a failure the state is "due" again, so the next connection tries once more.
  const lines = await api.missed().catch(() => undefined)
  state = lines ? 'done' : 'due'
  if (!lines) return
  for (const { channel } of lines) if (isPrivate(channel)) addConversation(channel)
  addMissed(lines)
  alertFor(lines)
  await refreshContacts()
}
