import { useState, type CSSProperties, type DragEvent } from 'react'
import { isPrivate } from '../../shared/common/model/channels'
import type { CbWindow } from '../../shared/common/model/layout'
import { attachAll } from '../attachments/transfers'
import { ExcerptLog } from '../log/ExcerptLog'
import { excerptIn, useExcerpts } from '../log/jump'
import { Log } from '../log/Log'
import { useLogs } from '../log/store'
import { MeetingBar } from '../meeting/MeetingBar'
import { RulesNotice } from '../rules/RulesNotice'
import { TransmitLine } from '../transmit-line/TransmitLine'
import { ChannelNotice, PrivateNotice } from './ChannelNotice'
import { makeCurrent, useLayout } from './store'
import { Title } from './Title'

export function WindowPane({ window, box }: { window: CbWindow; box: CSSProperties }) {
  const { id, channel } = window
  const isCurrent = useLayout(({ current }) => current === id)
  const edition = useLogs((logs) => logs[channel]?.edition ?? 0)
  const excerpt = useExcerpts(() => excerptIn(window))
  const [isDropping, setDropping] = useState(false)

  function onDrop({ dataTransfer }: DragEvent): void {
    setDropping(false)
    if (dataTransfer.files.length === 0) return
    makeCurrent(id)
    void attachAll(window, Array.from(dataTransfer.files))
  }

  return (
    <section
      className="window"
      style={box}
      data-window={id}
      data-current={isCurrent || undefined}
      data-dropping={isDropping || undefined}
      onDragOver={({ dataTransfer }) => setDropping(dataTransfer.types.includes('Files'))}
      onDragLeave={() => setDropping(false)}
      onDrop={onDrop}
      onMouseDown={() => makeCurrent(id)}
      onFocus={() => makeCurrent(id)}
    >
      <Title channel={channel} />
      {!isPrivate(channel) && <MeetingBar channel={channel} />}
      {excerpt ? (
        <ExcerptLog window={window} excerpt={excerpt} />
      ) : (
        <Log key={`${channel} ${edition}`} {...window} />
      )}
      {isPrivate(channel) ? <PrivateNotice channel={channel} /> : <ChannelNotice channel={channel} />}
      {!isPrivate(channel) && <RulesNotice channel={channel} />}
      <TransmitLine {...window} />
    </section>
  )
}
