// How the screen is divided into CB windows. A layout is plain data, and is saved as it is.
import { DEFAULT_CHANNEL, type Channel } from './channels'

export interface CbWindow {
  kind: 'window'
  id: number
  channel: Channel
}

export interface Split {
  kind: 'split'
  /** Vertical puts the first part above the second. */
  direction: 'vertical' | 'horizontal'
  /** How much of the space the first part takes, in percent. */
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

const MAX_FIRST_WINDOWS = 3

/** A layout with a window for each of the first few channels, one above the other. */
export function layoutFor(channels: readonly number[]): Layout {
  const windows = channels
    .slice(0, MAX_FIRST_WINDOWS)
    .map((channel, at): Pane => ({ kind: 'window', id: at + 1, channel }))
  const root = windows.reduceRight((below, window, at) => ({
    kind: 'split',
    direction: 'vertical',
    size: 100 / (windows.length - at),
    parts: [window, below],
  }))
  return { root, current: 1 }
}

/** The windows in a pane, in reading order. */
export const windowsOf = (pane: Pane): [CbWindow, ...CbWindow[]] =>
  pane.kind === 'window' ? [pane] : [...windowsOf(pane.parts[0]), ...windowsOf(pane.parts[1])]

export const currentWindow = ({ root, current }: Layout): CbWindow =>
  windowsOf(root).find(({ id }) => id === current) ?? windowsOf(root)[0]

export const tunedChannels = ({ root }: Layout): Channel[] => [
  ...new Set(windowsOf(root).map(({ channel }) => channel)),
]

function replacePane(pane: Pane, old: Pane, replacement: Pane): Pane {
  if (pane === old) return replacement
  if (pane.kind === 'window') return pane
  const [first, second] = pane.parts
  return { ...pane, parts: [replacePane(first, old, replacement), replacePane(second, old, replacement)] }
}

export function tuneWindow(layout: Layout, channel: Channel): Layout {
  const window = currentWindow(layout)
  return { ...layout, root: replacePane(layout.root, window, { ...window, channel }) }
}

/**
 * Splits the current window. The new window is below it or to its right, shows the same channel, and becomes
 * current.
 */
export function splitWindow(layout: Layout, direction: Split['direction']): Layout {
  const window = currentWindow(layout)
  const id = Math.max(...windowsOf(layout.root).map((each) => each.id)) + 1
  const split: Split = { kind: 'split', direction, size: 50, parts: [window, { ...window, id }] }
  return { root: replacePane(layout.root, window, split), current: id }
}

const splitsOf = (pane: Pane): Split[] =>
  pane.kind === 'window' ? [] : [pane, ...pane.parts.flatMap(splitsOf)]

/** Closes the current window, unless it is the only one. Its neighbor takes over the space and becomes current. */
export function killWindow(layout: Layout): Layout {
  const window = currentWindow(layout)
  const split = splitsOf(layout.root).find(({ parts }) => parts.includes(window))
  if (!split) return layout
  const [first, second] = split.parts
  const neighbor = window === first ? second : first
  const nearest = windowsOf(neighbor).at(window === first ? 0 : -1)
  return { root: replacePane(layout.root, split, neighbor), current: nearest?.id ?? layout.current }
}

export function nextWindow(layout: Layout): Layout {
  const windows = windowsOf(layout.root)
  const next = windows[windows.indexOf(currentWindow(layout)) + 1] ?? windows[0]
  return { ...layout, current: next.id }
}

/** A key that identifies a pane, made of the ids of the windows in it. */
export const paneKey = (pane: Pane): string =>
  windowsOf(pane)
    .map(({ id }) => id)
    .join('-')

export function resizeSplit(layout: Layout, key: string, size: number): Layout {
  const split = splitsOf(layout.root).find((each) => paneKey(each) === key)
  return split ? { ...layout, root: replacePane(layout.root, split, { ...split, size }) } : layout
}
