import type { ActionIdIn } from '../../../../shared/common/commands/table'

/** An entry of a submenu whose entries are only known when it opens, such as a channel, a user or a theme. */
export interface Choice {
  label: string
  /** The index in `label` of the letter that picks this entry. */
  hotAt?: number
  /** Text that is shown to the right of the label. */
  detail?: string
  /** Whether the entry has a tick. Leave it out where no entry of the submenu can have one. */
  checked?: boolean
  /** The submenu opens with this entry highlighted. */
  isLikely?: boolean
  run: () => unknown
}

export interface Hold {
  press: () => void
  release: () => void
}

interface Plain {
  /** Carries the command out. It may be async, and may throw to refuse. */
  run: () => unknown
  checked?: () => boolean
  /** While this returns false, the command's key does not run the command and keeps its normal effect. */
  takesKey?: () => boolean
  /** For a command that lasts while its key is down. The key calls these in place of `run`. */
  hold?: Hold
  /** For a command that a second press would undo, so that a key which stays down runs it only once. */
  ignoresRepeats?: true
}

interface Chooser {
  choices: () => Choice[]
  /** The reason to show when there are no choices. */
  ifNone?: string
}

export type Action = (Plain | Chooser) & {
  /** Gives the reason why the command cannot be used just now. */
  unavailable?: () => string | undefined
  /**
   * `withText` runs for a slash command with text after its name. `bare` runs for one without text, and is only
   * needed if that differs from picking the menu item.
   */
  withText?: (text: string) => unknown
  bare?: () => unknown
}

/** The actions of one menu. A table of this type does not compile until every command of the menu has an action. */
export type ActionsIn<Menu extends string> = Record<ActionIdIn<Menu>, Action>
