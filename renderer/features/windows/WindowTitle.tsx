import {
  isGroup,
  isPrivate,
  twoDigits,
  type Channel,
  type PrivateChannel,
} from '../../../shared/common/model/channels'
import { oneLine } from '../../../shared/common/text/text'
import { useChannelStatus } from '../../state/channel-status'
import { channelNameOf, useDisplayTitle } from '../../state/channel-titles'
import { useLayout } from '../../state/layout'
import { useLogs } from '../../state/logs'
import { describePresence, peerOf } from '../../state/people'
import { isMe, useIsEnabled, useScrambling, useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'
import { PinnedButton } from '../announcements/PinnedButton'
import { showFileList } from '../attachments/FileList'
import { GroupHeading } from '../groups/GroupHeading'
import { Handle } from '../people/Handle'
import { MonitorSign } from '../voice/MonitorSign'
import { ChannelDisplay } from './ChannelDisplay'
import { channelTarget, openContextMenu, openContextMenuOf, personProps } from '../../state/targets'
import { isClearAmongScrambled } from '../channels/confirm-destination'

const ACCESS_TAGS = { open: undefined, 'read-only': 'read-only', forbidden: 'no access' }

function ChannelHeading({ channel }: { channel: number }) {
  const name = useStation(() => channelNameOf(channel))
  const scrambling = useScrambling(channel)
  const isExposed = useLogs(() => isClearAmongScrambled(channel))
  const topic = useLogs((logs) => oneLine(logs[channel]?.topic?.text.slice(0, 400) ?? '', 200))
  return (
    <>
      <h2>
        {scrambling !== 'clear' && (
          <span className="scrambled" title="Scrambled">
            @{' '}
          </span>
        )}
        <bdi>{name || `Channel ${twoDigits(channel)}`}</bdi>
      </h2>
      {scrambling === 'scrambled' && (
        <span className="tag" title="Only those who have the same password can read what you send here.">
          scrambled
        </span>
      )}
      {isExposed && (
        <span
          className="tag warning"
          title="Others are talking scrambled here. Anyone can read what you send."
        >
          not scrambled
        </span>
      )}
      {topic !== '' && (
        <bdi className="topic" title={topic}>
          {topic}
        </bdi>
      )}
    </>
  )
}

function PrivateHeading({ channel }: { channel: PrivateChannel }) {
  useStation()
  const peer = peerOf(channel)
  return (
    <>
      <h2>
        <button className="speaker" tabIndex={-1} {...personProps(peer)}>
          <Handle person={peer} />
        </button>
      </h2>
      <bdi className="topic">{isMe(peer.sender) ? 'notes to yourself' : describePresence(peer)}</bdi>
    </>
  )
}

export function WindowTitle({ channel, onKill }: { channel: Channel; onKill: () => void }) {
  const scrambling = useScrambling(channel)
  const isEnabled = useIsEnabled(channel)
  const { closing } = useChannelStatus(channel)
  const title = useDisplayTitle(channel)
  const isSplit = useLayout(({ root }) => root.kind === 'split')
  const access = useStation((station) => ACCESS_TAGS[station.access[channel] ?? 'open'])
  return (
    <div className="window-title" onContextMenu={(event) => openContextMenu(event, channelTarget(channel))}>
      <ChannelDisplay channel={channel} />
      {isGroup(channel) ? (
        <GroupHeading channel={channel} />
      ) : isPrivate(channel) ? (
        <PrivateHeading channel={channel} />
      ) : (
        <ChannelHeading channel={channel} />
      )}
      {[scrambling === 'locked' && 'locked', !isEnabled && 'disabled', closing && 'closed', access]
        .filter(Boolean)
        .map((tag) => (
          <span key={String(tag)} className="tag warning">
            {tag}
          </span>
        ))}
      <MonitorSign channel={channel} />
      <PinnedButton channel={channel} />
      <button className="icon-button files" title="Files" onClick={() => showFileList(channel)}>
        <Icon name="folder" label={`Files in ${title}`} />
      </button>
      <button
        className="icon-button"
        title="More"
        onClick={({ currentTarget }) => openContextMenuOf(currentTarget)}
      >
        <Icon name="dots" label={`More for ${title}`} />
      </button>
      {isSplit && (
        <button
          className="icon-button"
          tabIndex={-1}
          title="Close this window (Window › Kill)"
          onClick={onKill}
        >
          <Icon name="close" label="Kill this window" />
        </button>
      )}
    </div>
  )
}
