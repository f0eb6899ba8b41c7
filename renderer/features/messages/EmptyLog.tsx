import { isPrivate, type Channel } from '../../../shared/common/model/channels'
import { isolateDirection } from '../../../shared/common/text/text'
import { useChannelStatus } from '../../state/channel-status'
import { useDisplayTitle } from '../../state/channel-titles'
import { useLog } from '../../state/logs'
import { useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'

export function EmptyLog({ channel }: { channel: Channel }) {
  const { isLoaded, older } = useLog(channel)
  const channelTitle = useDisplayTitle(channel)
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  const isForbidden = useStation(({ access }) => access[channel] === 'forbidden')
  const isKeptOut = ['barred', 'naming'].includes(useChannelStatus(channel).membership.state)

  const [title, advice] = isForbidden
    ? [
        'This channel is closed to you',
        'Ask whoever looks after the shared folder for access, or pick another channel.',
      ]
    : isOffline
      ? ['No signal', 'Earlier lines appear when the shared folder can be reached.']
      : isLoaded && !older
        ? isPrivate(channel)
          ? [
              'Just the two of you',
              'Nobody else can read this. It reaches them even if they are off the air.',
            ]
          : [`All quiet on ${isolateDirection(channelTitle)}`, 'Type below and press Enter to be the first.']
        : []
  if (title === undefined || (isKeptOut && !isOffline)) return null
  return (
    <div className="empty">
      <Icon name="mast" />
      <strong>{title}</strong>
      <span>{advice}</span>
    </div>
  )
}
