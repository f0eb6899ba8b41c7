import { useEffect, useRef, type ReactNode } from 'react'
import { alertLevelOf } from '../../state/alert-levels'
import { focusTransmitLine } from '../../state/focus'
import { useLogs } from '../../state/logs'
import { channelsWithUnread } from '../../state/unread'
import { closeDrawer, togglePanel, usePanelMode, type SidePanel } from '../../state/side-panels'
import { Icon } from '../../ui/Icon'

const BUTTONS = {
  channels: { icon: 'list', label: 'Channel list' },
  people: { icon: 'people', label: 'People' },
} as const

/** Shows or hides a side panel. While the channel list is folded away, a dot on its button tells of unread lines. */
export function PanelButton({ panel }: { panel: SidePanel }) {
  const isFolded = usePanelMode(panel) === 'folded'
  const hasUnread = useLogs(
    () =>
      panel === 'channels' &&
      isFolded &&
      channelsWithUnread().some((channel) => alertLevelOf(channel) !== 'None'),
  )
  const { icon, label } = BUTTONS[panel]
  const text = hasUnread ? `${label}, with unread lines` : label
  return (
    <button
      className="icon-button"
      tabIndex={-1}
      title={text}
      aria-expanded={!isFolded}
      data-unread={hasUnread || undefined}
      onClick={() => togglePanel(panel)}
    >
      <Icon name={icon} label={text} />
    </button>
  )
}

export function SidePanelFrame({ panel, children }: { panel: SidePanel; children: ReactNode }) {
  const mode = usePanelMode(panel)
  const frame = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (mode === 'drawer') frame.current?.querySelector<HTMLElement>('[aria-current=true], input')?.focus()
    // The panel has taken the focus with it.
    if (mode === 'folded' && document.activeElement === document.body) focusTransmitLine()
  }, [mode])
  if (mode === 'folded') return null
  return (
    <div ref={frame} className="panel-frame" data-panel={panel} data-mode={mode}>
      {mode === 'drawer' && <div className="scrim" onClick={closeDrawer} />}
      {children}
    </div>
  )
}
