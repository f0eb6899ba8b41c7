import { useEffect, useLayoutEffect, useRef, useState } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { currentWindow, paneKey, resizeSplit, type Pane } from '../../../shared/common/model/layout'
import { boxesOf } from '../../features/windows/boxes'
import { fitsIn, spaceNeeded } from '../../features/windows/sizes'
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
  // If the parts are squeezed below their least sizes, the percentages add up to more than 100.
  const shareOfFirst = ({ [first]: a = size, [second]: b = 100 - size }: Record<string, number>) =>
    (100 * a) / (a + b)
  return (
    <Group
      key={key}
      orientation={direction}
      defaultLayout={{ [first]: size, [second]: 100 - size }}
      onLayoutChange={(sizes) => onSize(key, shareOfFirst(sizes))}
      onLayoutChanged={(sizes, { isUserInteraction }) => {
        if (isUserInteraction) changeLayout((layout) => resizeSplit(layout, key, shareOfFirst(sizes)))
      }}
    >
      {part(first, parts[0])}
      <Separator aria-label="Resize windows" />
      {part(second, parts[1])}
    </Group>
  )
}

export function Windows() {
  const whole = useLayout((layout) => layout.root)
  const current = useLayout(currentWindow)
  const { id, channel } = current
  const [sizes, setSizes] = useState({})
  const [fits, setFits] = useState(true)
  const area = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    if (!area.current || whole.kind === 'window') return
    const observer = new ResizeObserver(([entry]) => entry && setFits(fitsIn(whole, entry.contentRect)))
    observer.observe(area.current)
    return () => observer.disconnect()
  }, [whole])
  // The layout is kept while it does not fit, and comes back when there is room.
  const root = fits ? whole : current
  useEffect(() => {
    // Leave the focus alone if a click has already put it in the new current window, perhaps to select text.
    if (!currentWindowElement()?.contains(document.activeElement)) focusTransmitLine()
  }, [id, channel])
  return (
    <div
      ref={area}
      className="windows"
      data-help="help.windows"
      data-split={root.kind === 'split' || undefined}
    >
      <Slots pane={root} onSize={(key, size) => setSizes((others) => ({ ...others, [key]: size }))} />
      {boxesOf(root, sizes).map(([window, box]) => (
        <WindowPane key={window.id} window={window} box={box} />
      ))}
    </div>
  )
}
