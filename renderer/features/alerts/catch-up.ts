import { isPrivate } from '../../../shared/common/model/channels'
import { messageOf } from '../../../shared/common/model/errors'
import { findChannelsInUse } from '../../state/activity'
import { api } from '../../state/api'
import { showNote } from '../../state/feedback'
import { keepTrying } from '../../state/keep-trying'
import { addMissed } from '../../state/logs'
import { refreshContacts } from '../../state/people'
import { addConversation } from '../../state/saved-state'
import { onShareOrIdentityChange, useStation } from '../../state/station'
import { alertFor } from './notifications'

/** The catch-up that is under way or done. If it is replaced, its answer is ignored. */
let current: { failures: number } | undefined

export function forgetCatchUp(): void {
  current = undefined
}

onShareOrIdentityChange(forgetCatchUp)

/**
 * Marks as unread the lines that were said while the app was closed. They raise at most one notification, and no
 * beep.
 */
export function catchUp(): void {
  if (current) return
  const run = (current = { failures: 0 })
  keepTrying(async () => {
    // The banner explains an outage, and the next connection starts anew.
    if (current === run && useStation.getState().connection.state === 'offline') forgetCatchUp()
    if (current !== run) return true
    const missed = await api.missed().catch((error: unknown) => {
      // The first failure may be the start of an outage.
      if (++run.failures === 2)
        showNote(
          `The lines that came while you were off the air are not counted yet. ${messageOf(error)}`,
          'warning',
        )
    })
    if (!missed || current !== run) return false
    for (const { channel } of missed.lines) if (isPrivate(channel)) addConversation(channel)
    alertFor(addMissed(missed.lines, missed.markedUnread))
    // If the share has gone, the banner says so. New channel checks again for itself before it takes one.
    await Promise.all([refreshContacts(), findChannelsInUse().catch(() => undefined)])
    return true
  })
}
