import { isGroup, isPrivate, type Channel } from '../../../shared/common/model/channels'
import { isolateDirection } from '../../../shared/common/text/text'
import { useChannelStatus } from '../../state/channel-status'
import { useDisplayTitle } from '../../state/channel-titles'
import { useLog } from '../../state/logs'
import { useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'

function invitationToSpeak(channel: Channel, title: string): [string, string] {
  const quiet = (word: string) => `All quiet ${word} ${isolateDirection(title)}`
  if (isGroup(channel))
    return [
      quiet('in'),
      'Only the people in this group can read it, each from the moment when they were added.',
    ]
  return isPrivate(channel)
    ? ['Just the two of you', 'Nobody else can read this. It reaches them even if they are off the air.']
    : [quiet('on'), 'Type below and press Enter to be the first.']
}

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
        ? invitationToSpeak(channel, channelTitle)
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
