export interface Command {
  /** An & stands before the letter that picks it in its menu. */
  label: string
  /** One line, shown while it is highlighted. */
  summary: string
  /** The fuller hint that F1 shows. Every menu item has one. */
  hint?: string
  keys?: readonly string[]
  /** For macOS, where Option types characters. Without this, `keys` serve there too. */
  macKeys?: readonly string[]
  /** Its names after a slash. A menu item without any goes by its id, with dashes for the dots. */
  slash?: readonly string[]
  /** What may follow that name. */
  usage?: string
  /** A line above it in its menu. */
  startsGroup?: true
}

export const plainLabel = (label: string): string => label.replace('&', '')

export const keysOf = ({ keys = [], macKeys = keys }: Command, isMac: boolean): readonly string[] =>
  isMac ? macKeys : keys
