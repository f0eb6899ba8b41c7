/** Describes one command of the desktop app: its menu item, keys, slash names and help. */
export interface Command {
  /** The text of its menu item. An & marks the next letter as the one that picks the item. */
  label: string
  /** Its text in a right-click menu, if that differs from `label`. */
  contextLabel?: string
  /** One line, shown while the menu item is highlighted. */
  summary: string
  /** The fuller hint that F1 shows. Every menu item has one. */
  hint?: string
  keys?: readonly string[]
  /** The keys on macOS, where Option types characters. If absent, `keys` are used there too. */
  macKeys?: readonly string[]
  /** The names by which it is typed after a slash. If absent, a menu item uses its id, with dashes for the dots. */
  slash?: readonly string[]
  /** The arguments that may follow the slash name. */
  usage?: string
  /** Draws a separator above the menu item. */
  startsGroup?: true
}

export const plainLabel = (label: string): string => label.replace('&', '')

export const keysOf = ({ keys = [], macKeys = keys }: Command, isMac: boolean): readonly string[] =>
  isMac ? macKeys : keys
