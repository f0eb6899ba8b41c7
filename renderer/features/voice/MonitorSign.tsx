import type { Channel } from '../../../shared/common/model/channels'
import { preferences, useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'
import { isMonitored } from './monitored-channels'

/** For the title of a window whose channel is monitored. */
export function MonitorSign({ channel }: { channel: Channel }) {
  const isSilent = useStation(() => preferences().DoNotDisturb)
  if (!useStation(() => isMonitored(channel))) return null
  return (
    <span
      className={isSilent ? 'tag monitor' : 'tag warning monitor'}
      title={
        isSilent
          ? 'Monitor is silent while Do not disturb is on.'
          : 'New voice clips on this channel play aloud as they arrive.'
      }
    >
      <Icon name="loudspeaker" /> <span>{isSilent ? 'monitor muted' : 'monitor'}</span>
    </span>
  )
}
