import { twoDigits } from '../../shared/common/channels'
import type { CbWindow } from '../../shared/common/layout'
import { Log } from '../log/Log'
import { useChannelName, useRadio } from '../radio/store'
import { TransmitLine } from '../transmit-line/TransmitLine'
import { ChannelDisplay } from './ChannelDisplay'
import { useLayout } from './store'

const ACCESS_TAGS = { open: undefined, 'read-only': 'read-only', forbidden: 'no access' }

function Title({ channel }: { channel: number }) {
  const name = useChannelName(channel)
  const access = useRadio((radio) => ACCESS_TAGS[radio.access[channel] ?? 'open'])
  const onAir = useRadio(({ connection, members }) =>
    connection.state === 'offline' ? 0 : members.filter(({ channels }) => channels.includes(channel)).length,
  )
  return (
    <div className="window-title">
      <ChannelDisplay channel={channel} />
      <h2 dir="auto">{name || `Channel ${twoDigits(channel)}`}</h2>
      {access && <span className="tag warning">{access}</span>}
      {onAir > 0 && <span className="on-air">{onAir} on air</span>}
    </div>
  )
}

export function WindowPane({ window }: { window: CbWindow }) {
  const { id, channel } = window
  const isCurrent = useLayout(({ current }) => current === id)
  const directory = useRadio(({ setup }) => setup.directory)
  return (
    <section className="window" data-window={id} data-current={isCurrent || undefined}>
      <Title channel={channel} />
      <Log key={`${channel} ${directory}`} {...window} />
      <TransmitLine {...window} />
    </section>
  )
}
