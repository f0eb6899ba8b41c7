// How the screen is divided into CB windows. It is plain data, saved as it is.
import { DEFAULT_CHANNEL } from './channels'

export interface CbWindow {
  kind: 'window'
  id: number
  channel: number
}

export interface Split {
  kind: 'split'
  /** Vertical puts the first part above the second. */
  direction: 'vertical' | 'horizontal'
  /** The first part's share of the room, in percent. */
  size: number
  parts: [Pane, Pane]
}

export type Pane = CbWindow | Split

export interface Layout {
  root: Pane
  /** The id of the current window. */
  current: number
}

export const FIRST_LAYOUT: Layout = { root: { kind: 'window', id: 1, channel: DEFAULT_CHANNEL }, current: 1 }

/** In reading order. */
export const windowsOf = (pane: Pane): [CbWindow, ...CbWindow[]] =>
  pane.kind === 'window' ? [pane] : [...windowsOf(pane.parts[0]), ...windowsOf(pane.parts[1])]

export const currentWindow = ({ root, current }: Layout): CbWindow =>
  windowsOf(root).find(({ id }) => id === current) ?? windowsOf(root)[0]

export const tunedChannels = ({ root }: Layout): number[] => [
  ...new Set(windowsOf(root).map(({ channel }) => channel)),
]

function replacePane(pane: Pane, old: Pane, replacement: Pane): Pane {
  if (pane === old) return replacement
  if (pane.kind === 'window') return pane
  const [first, second] = pane.parts
  return { ...pane, parts: [replacePane(first, old, replacement), replacePane(second, old, replacement)] }
}

export function tuneWindow(layout: Layout, channel: number): Layout {
  const window = currentWindow(layout)
  return { ...layout, root: replacePane(layout.root, window, { ...window, channel }) }
}
