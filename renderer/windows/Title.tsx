import { isPrivate, twoDigits, type Channel, type PrivateChannel } from '../../shared/common/model/channels'
import { oneLine } from '../../shared/common/text/text'
import { runCommand } from '../commands/run'
import { Icon } from '../Icon'
import { useLogs } from '../log/store'
import { closeConversation } from '../private/conversations'
import { Handle } from '../radio/Handle'
import { describePresence, peerOf } from '../radio/people'
import { isMe, useChannelName, useIsEnabled, useRadio, useScrambling } from '../radio/store'
import { useTitle } from '../radio/titles'
import { useRoom } from '../rules/store'
import { ChannelDisplay } from './ChannelDisplay'
import { useLayout } from './store'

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
  const handle = useTitle(channel)
  const presence = useRadio(() =>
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

export function Title({ channel }: { channel: Channel }) {
  const scrambling = useScrambling(channel)
  const isEnabled = useIsEnabled(channel)
  const { closing } = useRoom(channel)
  const isSplit = useLayout(({ root }) => root.kind === 'split')
  const access = useRadio((radio) => ACCESS_TAGS[radio.access[channel] ?? 'open'])
  const onAir = useRadio(({ connection, members }) =>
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
            className="link"
            title="It comes back with its next line."
            onClick={() => closeConversation(channel)}
          >
            Close
          </button>
        )}
      </span>
      {isSplit && (
        <button
          className="button plain"
          tabIndex={-1}
          title="Kill this window"
          onClick={() => runCommand('window.kill')}
        >
          <Icon name="close" label="Kill this window" />
        </button>
      )}
    </div>
  )
}
