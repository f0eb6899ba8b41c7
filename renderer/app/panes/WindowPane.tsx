import { useState, type CSSProperties, type DragEvent } from 'react'
import { isPrivate } from '../../../shared/common/model/channels'
import type { CbWindow } from '../../../shared/common/model/layout'
import { attachAll } from '../../features/attachments/attach'
import { ChannelNotice } from '../../features/channels/ChannelNotice'
import { TransmitLine } from '../../features/composer/TransmitLine'
import { MeetingBar } from '../../features/meetings/MeetingBar'
import { ExcerptLog } from '../../features/messages/ExcerptLog'
import { Log } from '../../features/messages/Log'
import { PrivateNotice } from '../../features/private/PrivateNotice'
import { RulesNotice } from '../../features/rules/RulesNotice'
import { WindowTitle } from '../../features/windows/WindowTitle'
import { makeCurrent, useLayout } from '../../state/layout'
import { useLogs } from '../../state/logs'
import { excerptIn, useExcerpts } from '../../state/picked-line'
import { runCommand } from '../commands/run'

export function WindowPane({ window, box }: { window: CbWindow; box: CSSProperties }) {
  const { id, channel } = window
  const isCurrent = useLayout(({ current }) => current === id)
  const version = useLogs((logs) => logs[channel]?.version ?? 0)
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
      <WindowTitle channel={channel} onKill={() => runCommand('window.kill')} />
      {!isPrivate(channel) && <MeetingBar channel={channel} />}
      {excerpt ? (
        <ExcerptLog window={window} excerpt={excerpt} />
      ) : (
        <Log key={`${channel} ${version}`} {...window} />
      )}
      {isPrivate(channel) ? <PrivateNotice channel={channel} /> : <ChannelNotice channel={channel} />}
      {!isPrivate(channel) && <RulesNotice channel={channel} />}
      <TransmitLine window={window} runCommand={runCommand} />
    </section>
  )
}
