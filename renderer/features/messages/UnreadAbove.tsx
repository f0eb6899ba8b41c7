import type { Channel } from '../../../shared/common/model/channels'
import { MAX_UNREAD } from '../../../shared/common/model/unread'
import { formatNumber } from '../../../shared/common/text/text'
import { attempt } from '../../state/feedback'
import { logOf } from '../../state/logs'
import { jumpToFirstUnread } from '../../state/picked-line'
import { markRead } from '../../state/unread'
import { Icon } from '../../ui/Icon'

/** "12", or "1,000+" if the channel has more unread lines than are kept. */
export const formatUnreadCount = (channel: Channel, count: number): string =>
  `${formatNumber(count)}${logOf(channel).unread.length < MAX_UNREAD ? '' : '+'}`

/** Leads back to the unread lines that the user has passed without seeing them. */
export function UnreadAbove({ channel, count }: { channel: Channel; count: number }) {
  if (count === 0) return null
  return (
    <div className="unread-above">
      <button title="Go to the first unread line" onClick={() => attempt(() => jumpToFirstUnread(channel))}>
        <Icon name="down" /> {formatUnreadCount(channel, count)} unread above
      </button>
      <button onClick={() => markRead(channel)}>Mark as read</button>
    </div>
  )
}
