import { isGroup, isPrivate, twoDigits, type Channel } from '../../../shared/common/model/channels'
import { alertLevelOf } from '../../state/alert-levels'
import { channelNameOf, useDisplayTitle } from '../../state/channel-titles'
import { useDrafts } from '../../state/drafts'
import { focusTransmitLine } from '../../state/focus'
import { tune, useCurrentChannel } from '../../state/layout'
import { useLogs } from '../../state/logs'
import { peerOf } from '../../state/people'
import { useIsEnabled, useScrambling, useStation } from '../../state/station'
import { channelTarget, openContextMenu } from '../../state/targets'
import { Icon } from '../../ui/Icon'
import { Avatar } from '../people/Avatar'
import { formatBadge, hasDraft } from './listing'

export function ChannelItem({ channel }: { channel: Channel }) {
  const title = useDisplayTitle(channel)
  const name = useStation(() => (isPrivate(channel) ? title : channelNameOf(channel)))
  const isCurrent = useCurrentChannel() === channel
  const unread = useLogs((logs) => logs[channel]?.unread.length ?? 0)
  const isDirect = useLogs((logs) => logs[channel]?.unread.some((line) => line.reason !== undefined) ?? false)
  const isForbidden = useStation(({ access }) => access[channel] === 'forbidden')
  const level = useStation(() => alertLevelOf(channel))
  // The current conversation's draft is in plain sight.
  const showsDraft = useDrafts(() => !isCurrent && hasDraft(channel))
  const isEnabled = useIsEnabled(channel)
  const scrambling = useScrambling(channel)
  const count = formatBadge(unread)
  const label = [
    isPrivate(channel) ? `${isGroup(channel) ? 'Group' : 'Private'}, ${title}` : title,
    unread > 0 && `${count} unread`,
    isDirect && !isPrivate(channel) && 'for you',
    showsDraft && 'draft',
    scrambling !== 'clear' && scrambling,
    level === 'None' && 'muted',
    !isEnabled && 'disabled',
    isForbidden && 'no access',
  ]
    .filter(Boolean)
    .join(', ')
  return (
    <li>
      <button
        aria-label={label}
        aria-current={isCurrent}
        title={label}
        data-disabled={!isEnabled || undefined}
        data-unread={(unread > 0 && level !== 'None') || undefined}
        onClick={() => {
          tune(channel)
          focusTransmitLine()
        }}
        onContextMenu={(event) => openContextMenu(event, channelTarget(channel))}
      >
        {isGroup(channel) ? (
          <span className="group-sign">
            <Icon name="people" />
          </span>
        ) : isPrivate(channel) ? (
          <Avatar person={peerOf(channel)} showsPresence />
        ) : (
          <span className="number">
            {scrambling !== 'clear' && <span className="scrambled">@</span>}
            {twoDigits(channel)}
          </span>
        )}{' '}
        <bdi className="name">{name}</bdi> {showsDraft && <Icon name="pencil" />}
        {(isForbidden || scrambling === 'locked') && <Icon name="lock" />}
        {level === 'None' && <Icon name="silent" />}
        {unread > 0 && (
          <span
            className="count"
            data-urgent={level === 'All' || (isDirect && level !== 'None') || undefined}
          >
            {count}
          </span>
        )}
      </button>
    </li>
  )
}
