// Every command of the desktop app. Menus, keys, slash commands, help and docs/keys.md are all made from this table.
// A command's id is its path through the menus, and a menu lists its items in the order written here. The ids that
// start with "context.", "key." or "typed." are not in the menu bar.
import { CHANNEL_COMMANDS } from './channel'
import { keysOf, plainLabel, type Command } from './command'
import { CONTEXT_COMMANDS } from './context'
import { FILE_COMMANDS } from './file'
import { HELP_COMMANDS } from './help'
import { KEY_COMMANDS } from './key'
import { MEETING_COMMANDS } from './meeting'
import { RULES_COMMANDS } from './rules'
import { TYPED_COMMANDS } from './typed'
import { USERS_COMMANDS } from './users'
import { WINDOW_COMMANDS } from './window'

const COMMANDS = {
  ...CHANNEL_COMMANDS,
  ...RULES_COMMANDS,
  ...FILE_COMMANDS,
  ...USERS_COMMANDS,
  ...WINDOW_COMMANDS,
  ...MEETING_COMMANDS,
  ...HELP_COMMANDS,
  ...CONTEXT_COMMANDS,
  ...KEY_COMMANDS,
  ...TYPED_COMMANDS,
}

export type CommandId = keyof typeof COMMANDS

type ParentOf<Id> = Id extends `${infer First}.${infer Rest}` ? First | `${First}.${ParentOf<Rest>}` : never

/** The commands that can be run by themselves. That leaves out menus, and commands that need a right-clicked thing. */
export type ActionId = Exclude<CommandId, ParentOf<CommandId> | keyof typeof CONTEXT_COMMANDS>

/** The actions in one menu and its submenus. */
export type ActionIdIn<Menu extends string> = Extract<ActionId, `${Menu}.${string}`>

export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[]

export const commandOf = (id: CommandId): Command => COMMANDS[id]

const parentOf = (id: CommandId): string => id.slice(0, Math.max(0, id.lastIndexOf('.')))

const PARENTS = new Set(COMMAND_IDS.map(parentOf))

/** The items of a menu, or without `parent` the menu bar. */
export const menuItemsOf = (parent?: CommandId): CommandId[] =>
  COMMAND_IDS.filter((id) => parentOf(id) === (parent ?? ''))

export const isAction = (id: CommandId): id is ActionId => !PARENTS.has(id) && !(id in CONTEXT_COMMANDS)

export const isInMenu = (id: CommandId): boolean => !/^(context|key|typed)\./.test(id)

/** A command's path through the menus, such as "File › Logfile › Open". */
export const fullName = (id: CommandId): string =>
  COMMAND_IDS.filter((other) => `${id}.`.startsWith(`${other}.`))
    .map((step) => plainLabel(COMMANDS[step].label).replace('…', ''))
    .join(' › ')

export const commandForChord = (chord: string, isMac: boolean): ActionId | undefined =>
  COMMAND_IDS.filter((id) => keysOf(COMMANDS[id], isMac).includes(chord)).find(isAction)
