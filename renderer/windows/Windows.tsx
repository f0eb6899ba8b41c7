import './windows.css'
import { useEffect, type CSSProperties } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { currentWindow, paneKey, resizeSplit, windowsOf, type Pane } from '../../shared/common/layout'
import { currentWindowElement, focusTransmitLine } from '../transmit-line/focus'
import { roomNeeded } from './room'
import { changeLayout, useLayout } from './store'
import { WindowPane } from './WindowPane'

/**
 * Shares out the room, as empty slots. The windows are anchored to them from outside, since a window that moved in
 * this tree at every split would lose its scroll position.
 */
function Slots({ pane }: { pane: Pane }) {
  if (pane.kind === 'window')
    return <div className="slot" style={{ '--slot': `--window-${pane.id}` } as CSSProperties} />
  const { direction, size, parts } = pane
  const key = paneKey(pane)
  const [first, second] = [`${key}-first`, `${key}-second`]
  const part = (id: string, inner: Pane) => (
    <Panel id={id} minSize={roomNeeded(inner, direction)}>
      <Slots pane={inner} />
    </Panel>
  )
  return (
    <Group
      key={key}
      orientation={direction}
      defaultLayout={{ [first]: size, [second]: 100 - size }}
      onLayoutChanged={(sizes, { isUserInteraction }) => {
        if (isUserInteraction) changeLayout((layout) => resizeSplit(layout, key, sizes[first] ?? size))
      }}
    >
      {part(first, parts[0])}
      <Separator aria-label="Resize windows" />
      {part(second, parts[1])}
    </Group>
  )
}

export function Windows() {
  const root = useLayout((layout) => layout.root)
  const { id, channel } = useLayout(currentWindow)
  useEffect(() => {
    // A click in another window's log has put the focus there, perhaps to select text.
    if (!currentWindowElement()?.contains(document.activeElement)) focusTransmitLine()
  }, [id, channel])
  return (
    <div className="windows" data-help="help.windows" data-split={root.kind === 'split' || undefined}>
      <Slots pane={root} />
      {windowsOf(root).map((window) => (
        <WindowPane key={window.id} window={window} />
      ))}
    </div>
  )
}
