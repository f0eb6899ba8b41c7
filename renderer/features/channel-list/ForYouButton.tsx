import { countUnreadForYou } from '../../state/for-you'
import { useLogs } from '../../state/logs'
import { useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'
import { formatBadge } from './listing'

export function ForYouButton({ onClick }: { onClick: () => void }) {
  useStation(({ setup }) => setup.disabledChannels)
  const unread = useLogs(countUnreadForYou)
  return (
    <div className="top">
      <button
        aria-label={unread > 0 ? `For you, ${formatBadge(unread)} unread` : 'For you'}
        aria-haspopup="dialog"
        title="Mentions, replies, watch words and pages from all channels"
        data-unread={unread > 0 || undefined}
        onClick={onClick}
      >
        <span className="number">
          <Icon name="inbox" />
        </span>
        <span className="name">For you</span>{' '}
        {unread > 0 && (
          <span className="count" data-urgent>
            {formatBadge(unread)}
          </span>
        )}
      </button>
    </div>
  )
}
