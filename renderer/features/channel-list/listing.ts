// Which conversations the list shows, and which it folds away.
import { CHANNELS, type Channel } from '../../../shared/common/model/channels'
import { tunedChannels, windowsOf } from '../../../shared/common/model/layout'
import { isInUse } from '../../state/activity'
import { draftOf } from '../../state/drafts'
import { useLayout } from '../../state/layout'
import { logOf } from '../../state/logs'
import { isEnabled } from '../../state/station'

const MAX_COUNT_SHOWN = 99

export const formatBadge = (count: number): string =>
  count > MAX_COUNT_SHOWN ? `${MAX_COUNT_SHOWN}+` : String(count)

export const hasDraft = (channel: Channel): boolean =>
  windowsOf(useLayout.getState().root)
    .map(({ id }) => draftOf({ id, channel }))
    .some(({ text, attachments = [] }) => text.trim() !== '' || attachments.length > 0)

/** The channels that are not folded away. One that is on screen, or has something waiting, is always among them. */
export function listedChannels(): number[] {
  const tuned = tunedChannels(useLayout.getState())
  return CHANNELS.filter(
    (channel) =>
      tuned.includes(channel) ||
      hasDraft(channel) ||
      (isEnabled(channel) && (isInUse(channel) || logOf(channel).unread.length > 0)),
  )
}
