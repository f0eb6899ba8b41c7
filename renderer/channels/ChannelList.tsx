import './channels.css'
import { CHANNELS, channelTitle, twoDigits } from '../../shared/common/channels'
import { Icon } from '../Icon'
import { unreadCount } from '../log/channel-log'
import { useLogs } from '../log/store'
import { useChannelName, useIsEnabled, useRadio, useScrambling } from '../radio/store'
import { focusTransmitLine } from '../transmit-line/focus'
import { tune, useCurrentChannel } from '../windows/store'

const MAX_COUNT_SHOWN = 99

function ChannelItem({ channel }: { channel: number }) {
  const name = useChannelName(channel)
  const isCurrent = useCurrentChannel() === channel
  const unread = useLogs((logs) => unreadCount(logs[channel]))
  const isForbidden = useRadio(({ access }) => access[channel] === 'forbidden')
  const isEnabled = useIsEnabled(channel)
  const scrambling = useScrambling(channel)
  const count = unread > MAX_COUNT_SHOWN ? `${MAX_COUNT_SHOWN}+` : unread
  const label = [
    channelTitle(channel, name),
    unread > 0 && `${count} unread`,
    scrambling !== 'clear' && scrambling,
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
        data-unread={unread > 0 || undefined}
        onClick={() => {
          tune(channel)
          focusTransmitLine()
        }}
      >
        <span className="number">
          {scrambling !== 'clear' && <span className="scrambled">@</span>}
          {twoDigits(channel)}
        </span>{' '}
        <bdi className="name">{name}</bdi> {(isForbidden || scrambling === 'locked') && <Icon name="lock" />}
        {unread > 0 && <span className="count">{count}</span>}
      </button>
    </li>
  )
}

export function ChannelList() {
  return (
    <nav className="channels" aria-label="Channels" data-help="help.channels">
      <ul>
        {CHANNELS.map((channel) => (
          <ChannelItem key={channel} channel={channel} />
        ))}
      </ul>
    </nav>
  )
}
