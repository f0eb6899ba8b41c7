import type { ActionIdIn } from '../../../../shared/common/commands/table'

/** One entry in a submenu that is made on the spot: a channel, a user, a theme. */
export interface Choice {
  label: string
  /** Where in the label the letter stands that picks it. */
  hotAt?: number
  /** Shown at its right. */
  detail?: string
  /** For choices of which one is in force. */
  checked?: boolean
  /** The submenu opens on this one. */
  isLikely?: boolean
  run: () => unknown
}

interface Plain {
  /** It may be async, and may throw to refuse. */
  run: () => unknown
  checked?: () => boolean
  /** Where this is false, the command's key does what it would do anyway. */
  takesKey?: () => boolean
}

interface Chooser {
  choices: () => Choice[]
  /** What to say when there are none. */
  ifNone?: string
}

export type Action = (Plain | Chooser) & {
  /** Gives the reason why the command cannot be used just now. */
  unavailable?: () => string | undefined
  /** As a slash command: with the text that followed its name, and with none if that differs from the menu item. */
  withText?: (text: string) => unknown
  bare?: () => unknown
}

/** The type makes sure that every command of a menu does something. */
export type ActionsIn<Menu extends string> = Record<ActionIdIn<Menu>, Action>
