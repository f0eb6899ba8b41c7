import type { CSSProperties } from 'react'
import type { CbWindow } from '../../shared/common/layout'
import { Log } from '../log/Log'
import { useLogs } from '../log/store'
import { TransmitLine } from '../transmit-line/TransmitLine'
import { ChannelNotice } from './ChannelNotice'
import { makeCurrent, useLayout } from './store'
import { Title } from './Title'

export function WindowPane({ window }: { window: CbWindow }) {
  const { id, channel } = window
  const isCurrent = useLayout(({ current }) => current === id)
  const edition = useLogs((logs) => logs[channel]?.edition ?? 0)
  return (
    <section
      className="window"
      style={{ '--slot': `--window-${id}` } as CSSProperties}
      data-window={id}
      data-current={isCurrent || undefined}
      onMouseDown={() => makeCurrent(id)}
      onFocus={() => makeCurrent(id)}
    >
      <Title channel={channel} isCurrent={isCurrent} />
      <Log key={`${channel} ${edition}`} {...window} />
      <ChannelNotice channel={channel} />
      <TransmitLine {...window} />
    </section>
  )
}
