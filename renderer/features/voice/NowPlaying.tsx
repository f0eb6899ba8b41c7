import { isPrivate } from '../../../shared/common/model/channels'
import { tunedChannels } from '../../../shared/common/model/layout'
import { describeWhere } from '../../state/channel-titles'
import { attempt } from '../../state/feedback'
import { useLayout } from '../../state/layout'
import { distinctNameOf } from '../../state/names'
import { jumpTo } from '../../state/picked-line'
import { Icon } from '../../ui/Icon'
import { TextButton } from '../../ui/TextButton'
import { silence } from './monitor'
import { usePlayer } from './player'

/** Says whose voice is heard, if the user has not started the clip or has left its conversation. */
export function NowPlaying() {
  const clip = usePlayer(({ playback }) => (playback?.state === 'paused' ? undefined : playback?.clip))
  const line = clip?.line
  const isTuned = useLayout((layout) => line !== undefined && tunedChannels(layout).includes(line.channel))
  if (!line || (isTuned && !clip.isMonitored)) return null
  return (
    <div className="now-playing" role="group" aria-label="Now playing">
      <Icon name="loudspeaker" />
      <button
        className="who"
        tabIndex={-1}
        title="Go to this line"
        onClick={() => attempt(() => jumpTo(line.channel, line))}
      >
        <bdi>{distinctNameOf(line)}</bdi>{' '}
        {isPrivate(line.channel) ? 'in private' : describeWhere(line.channel)}
      </button>
      <TextButton label="Stop" run={silence} />
    </div>
  )
}
