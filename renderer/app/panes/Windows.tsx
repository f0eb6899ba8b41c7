import { useEffect, useState } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { currentWindow, paneKey, resizeSplit, type Pane } from '../../../shared/common/model/layout'
import { boxesOf } from '../../features/windows/boxes'
import { spaceNeeded } from '../../features/windows/sizes'
import { currentWindowElement, focusTransmitLine } from '../../state/focus'
import { changeLayout, useLayout } from '../../state/layout'
import { WindowPane } from './WindowPane'

/**
 * Divides the space into empty, resizable slots. The windows are drawn on top of the slots and not inside them,
 * because a window that moved in this tree at every split would lose its scroll position.
 */
function Slots({ pane, onSize }: { pane: Pane; onSize: (key: string, size: number) => void }) {
  if (pane.kind === 'window') return null
  const { direction, size, parts } = pane
  const key = paneKey(pane)
  const [first, second] = [`${key}-first`, `${key}-second`]
  const part = (id: string, inner: Pane) => (
    <Panel id={id} minSize={spaceNeeded(inner, direction)}>
      <Slots pane={inner} onSize={onSize} />
    </Panel>
  )
  return (
    <Group
      key={key}
      orientation={direction}
      defaultLayout={{ [first]: size, [second]: 100 - size }}
      onLayoutChange={(sizes) => onSize(key, sizes[first] ?? size)}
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
  const [sizes, setSizes] = useState({})
  useEffect(() => {
    // Leave the focus alone if a click has already put it in the new current window, perhaps to select text.
    if (!currentWindowElement()?.contains(document.activeElement)) focusTransmitLine()
  }, [id, channel])
  return (
    <div className="windows" data-help="help.windows" data-split={root.kind === 'split' || undefined}>
      <Slots pane={root} onSize={(key, size) => setSizes((others) => ({ ...others, [key]: size }))} />
      {boxesOf(root, sizes).map(([window, box]) => (
        <WindowPane key={window.id} window={window} box={box} />
      ))}
    </div>
  )
}
