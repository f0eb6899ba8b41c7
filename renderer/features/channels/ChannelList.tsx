import { useShallow } from 'zustand/react/shallow'
import { CHANNELS, isPrivate, twoDigits, type Channel } from '../../../shared/common/model/channels'
import { useDisplayTitle } from '../../state/channel-titles'
import { canShowConversation } from '../../state/conversations'
import { focusTransmitLine } from '../../state/focus'
import { tune, useCurrentChannel } from '../../state/layout'
import { useLogs } from '../../state/logs'
import { memberOf, peerOf } from '../../state/people'
import { useSavedState } from '../../state/saved-state'
import { setup, useIsEnabled, useScrambling, useStation } from '../../state/station'
import { alertLevelOf } from '../../state/alert-levels'
import { Icon } from '../../ui/Icon'

const MAX_COUNT_SHOWN = 99

function ChannelItem({ channel }: { channel: Channel }) {
  const title = useDisplayTitle(channel)
  const name = useStation(() => (isPrivate(channel) ? title : setup().channelNames[channel]))
  const isCurrent = useCurrentChannel() === channel
  const unread = useLogs((logs) => logs[channel]?.unread.length ?? 0)
  const isDirect = useLogs((logs) => logs[channel]?.unread.some((line) => line.isDirect) ?? false)
  const isForbidden = useStation(({ access }) => access[channel] === 'forbidden')
  const isOnAir = useStation(() => isPrivate(channel) && memberOf(peerOf(channel).sender) !== undefined)
  const level = useStation(() => alertLevelOf(channel))
  const isEnabled = useIsEnabled(channel)
  const scrambling = useScrambling(channel)
  const count = unread > MAX_COUNT_SHOWN ? `${MAX_COUNT_SHOWN}+` : unread
  const label = [
    isPrivate(channel) ? `Private, ${title}` : title,
    unread > 0 && `${count} unread`,
    isDirect && !isPrivate(channel) && 'for you',
    scrambling !== 'clear' && scrambling,
    level === 'None' && 'silent',
    !isEnabled && 'disabled',
    isForbidden && 'no access',
  ]
  return (
    <li>
      <button
        aria-label={label.filter(Boolean).join(', ')}
        aria-current={isCurrent}
        title={name}
        data-disabled={!isEnabled || undefined}
        data-unread={(unread > 0 && level !== 'None') || undefined}
        onClick={() => {
          tune(channel)
          focusTransmitLine()
        }}
      >
        {isPrivate(channel) ? (
          <span className="peer" data-on-air={isOnAir || undefined} />
        ) : (
          <span className="number">
            {scrambling !== 'clear' && <span className="scrambled">@</span>}
            {twoDigits(channel)}
          </span>
        )}{' '}
        <bdi className="name">{name}</bdi> {(isForbidden || scrambling === 'locked') && <Icon name="lock" />}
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

export function ChannelList() {
  const listed = useSavedState(({ conversations }) => conversations)
  const conversations = useStation(useShallow(() => listed.filter(canShowConversation)))
  return (
    <nav className="channels" aria-label="Channels" data-help="help.channels">
      {conversations.length > 0 && (
        <ul className="conversations" data-help="help.private">
          {conversations.map((channel) => (
            <ChannelItem key={channel} channel={channel} />
          ))}
        </ul>
      )}
      <ul>
        {CHANNELS.map((channel) => (
          <ChannelItem key={channel} channel={channel} />
        ))}
      </ul>
    </nav>
  )
}
