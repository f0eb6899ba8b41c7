import {
  isPrivate,
  twoDigits,
  type Channel,
  type PrivateChannel,
} from '../../../shared/common/model/channels'
import { oneLine } from '../../../shared/common/text/text'
import { useChannelStatus } from '../../state/channel-status'
import { useDisplayTitle } from '../../state/channel-titles'
import { closeConversation } from '../../state/conversations'
import { useLayout } from '../../state/layout'
import { useLogs } from '../../state/logs'
import { describePresence, peerOf } from '../../state/people'
import { isMe, useChannelName, useIsEnabled, useScrambling, useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'
import { Handle } from '../people/Handle'
import { ChannelDisplay } from './ChannelDisplay'

const ACCESS_TAGS = { open: undefined, 'read-only': 'read-only', forbidden: 'no access' }

function ChannelHeading({ channel }: { channel: number }) {
  const name = useChannelName(channel)
  const scrambling = useScrambling(channel)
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
      {topic !== '' && (
        <bdi className="topic" title={topic}>
          {topic}
        </bdi>
      )}
    </>
  )
}

function PrivateHeading({ channel }: { channel: PrivateChannel }) {
  const handle = useDisplayTitle(channel)
  const presence = useStation(() =>
    isMe(peerOf(channel).sender) ? 'notes to yourself' : describePresence(peerOf(channel)),
  )
  return (
    <>
      <h2>
        <Handle handle={handle} sender={peerOf(channel).sender} />
      </h2>
      <bdi className="topic">{presence}</bdi>
    </>
  )
}

export function WindowTitle({ channel, onKill }: { channel: Channel; onKill: () => void }) {
  const scrambling = useScrambling(channel)
  const isEnabled = useIsEnabled(channel)
  const { closing } = useChannelStatus(channel)
  const isSplit = useLayout(({ root }) => root.kind === 'split')
  const access = useStation((station) => ACCESS_TAGS[station.access[channel] ?? 'open'])
  const onAir = useStation(({ connection, members }) =>
    connection.state === 'offline' || isPrivate(channel)
      ? 0
      : members.filter(({ channels }) => channels.includes(channel)).length,
  )
  return (
    <div className="window-title">
      <ChannelDisplay channel={channel} />
      {isPrivate(channel) ? <PrivateHeading channel={channel} /> : <ChannelHeading channel={channel} />}
      {[scrambling === 'locked' && 'locked', !isEnabled && 'disabled', closing && 'closed', access]
        .filter(Boolean)
        .map((tag) => (
          <span key={String(tag)} className="tag warning">
            {tag}
          </span>
        ))}
      <span className="on-air">
        {onAir > 0 && `${onAir} on air`}
        {isPrivate(channel) && (
          <button
            className="text-button"
            title="Takes this conversation off the list until its next line arrives."
            onClick={() => closeConversation(channel)}
          >
            Close
          </button>
        )}
      </span>
      {isSplit && (
        <button className="button plain" tabIndex={-1} title="Kill this window" onClick={onKill}>
          <Icon name="close" label="Kill this window" />
        </button>
      )}
    </div>
  )
}
