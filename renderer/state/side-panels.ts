// The two lists beside the conversation. Each is docked while there is room, and is otherwise a drawer over it.
import { useSyncExternalStore } from 'react'
import { create } from 'zustand'
import { saveState, useSavedState } from './saved-state'

export type SidePanel = 'channels' | 'people'

export type PanelMode = 'docked' | 'drawer' | 'folded'

/** The window's least width, in CSS pixels, for each panel to stand beside the conversation. */
const ROOM_FROM = { channels: 600, people: 900 }

const useDrawer = create<{ open?: SidePanel }>(() => ({}))

const hasRoomFor = (panel: SidePanel): boolean => innerWidth >= ROOM_FROM[panel]

export function panelModeOf(panel: SidePanel): PanelMode {
  if (!hasRoomFor(panel)) return useDrawer.getState().open === panel ? 'drawer' : 'folded'
  return useSavedState.getState().foldedPanels.includes(panel) ? 'folded' : 'docked'
}

function subscribeToPanels(onChange: () => void): () => void {
  const stops = [useDrawer.subscribe(onChange), useSavedState.subscribe(onChange)]
  window.addEventListener('resize', onChange)
  return () => {
    for (const stop of stops) stop()
    window.removeEventListener('resize', onChange)
  }
}

export const usePanelMode = (panel: SidePanel): PanelMode =>
  useSyncExternalStore(subscribeToPanels, () => panelModeOf(panel))

/** Tells whether there was one to close. */
export function closeDrawer(): boolean {
  const { open } = useDrawer.getState()
  if (open) useDrawer.setState({ open: undefined })
  return open !== undefined && !hasRoomFor(open)
}

export function togglePanel(panel: SidePanel): void {
  const wasFolded = panelModeOf(panel) === 'folded'
  if (!hasRoomFor(panel)) {
    useDrawer.setState({ open: wasFolded ? panel : undefined })
    return
  }
  const others = useSavedState.getState().foldedPanels.filter((other) => other !== panel)
  saveState({ foldedPanels: wasFolded ? others : [...others, panel] })
}
