import { countUnreadForYou } from '../../state/for-you'
import { useLogs } from '../../state/logs'
import { useSavedState } from '../../state/saved-state'
import { useStation } from '../../state/station'
import { linesToConfirm } from '../../state/to-confirm'
import { Icon } from '../../ui/Icon'
import { formatBadge } from './listing'

export function ForYouButton({ onClick }: { onClick: () => void }) {
  useStation(({ setup }) => setup)
  useStation(({ groups }) => groups)
  useSavedState(({ toConfirm }) => toConfirm)
  const [unread, toConfirm] = [useLogs(countUnreadForYou), linesToConfirm().length]
  const label = [
    'For you',
    unread > 0 && `${formatBadge(unread)} unread`,
    toConfirm > 0 && `${toConfirm} to confirm`,
  ]
  const count = unread + toConfirm
  return (
    <div className="top">
      <button
        aria-label={label.filter(Boolean).join(', ')}
        aria-haspopup="dialog"
        title="Mentions, replies, watch words and pages from all channels"
        data-unread={count > 0 || undefined}
        onClick={onClick}
      >
        <span className="number">
          <Icon name="inbox" />
        </span>
        <span className="name">For you</span>{' '}
        {count > 0 && (
          <span className="count" data-urgent>
            {formatBadge(count)}
          </span>
        )}
      </button>
    </div>
  )
}
