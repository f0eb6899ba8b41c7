import { twoDigits } from '../../shared/common/channels'
import { runCommand } from '../commands/run'
import { Icon } from '../Icon'
import { useChannelName, useIsEnabled, useRadio, useScrambling } from '../radio/store'
import { ChannelDisplay } from './ChannelDisplay'
import { useLayout } from './store'

const ACCESS_TAGS = { open: undefined, 'read-only': 'read-only', forbidden: 'no access' }

export function Title({ channel, isCurrent }: { channel: number; isCurrent: boolean }) {
  const name = useChannelName(channel)
  const scrambling = useScrambling(channel)
  const isEnabled = useIsEnabled(channel)
  const theme = useRadio(({ setup }) => setup.theme)
  const isSplit = useLayout(({ root }) => root.kind === 'split')
  const access = useRadio((radio) => ACCESS_TAGS[radio.access[channel] ?? 'open'])
  const onAir = useRadio(({ connection, members }) =>
    connection.state === 'offline' ? 0 : members.filter(({ channels }) => channels.includes(channel)).length,
  )
  return (
    <div className="window-title">
      {/* Made anew for each look: in Chromium 130 the old digits can stay on the screen when only their colors change. */}
      <ChannelDisplay key={[channel, isCurrent, isSplit, theme].join()} channel={channel} />
      <h2>
        {scrambling !== 'clear' && (
          <span className="scrambled" title="Scrambled">
            @{' '}
          </span>
        )}
        <bdi>{name || `Channel ${twoDigits(channel)}`}</bdi>
      </h2>
      {[scrambling === 'locked' && 'locked', !isEnabled && 'disabled', access].filter(Boolean).map((tag) => (
        <span key={String(tag)} className="tag warning">
          {tag}
        </span>
      ))}
      <span className="on-air">{onAir > 0 && `${onAir} on air`}</span>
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
