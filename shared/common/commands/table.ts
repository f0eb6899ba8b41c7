// Every command of the desktop app. Menus, keys and help are all made from this table.
// An id is its path through the menus, in the order written here. Those under "key" are in no menu.
import { keysOf, type Command } from './command'

export const COMMANDS = {
  channel: {
    label: '&Channel',
    summary: 'Choose which channels you hear',
    hint: 'There are 19 channels. A window shows one of them, and the list at the left counts new lines on the others.',
  },
  'channel.tune': {
    label: '&Tune',
    summary: 'Show another channel in this window',
    hint: 'What you had begun to type is kept for when you come back.',
  },
  file: {
    label: '&File',
    summary: 'The shared folder, and Quit',
    hint: 'Commands that concern files and the program.',
  },
  'file.folder': {
    label: '&Shared folder…',
    summary: 'Choose the folder through which your office talks',
    hint: 'Everyone who picks the same folder can hear each other. The choice is saved as Directory= in your own CB_USER.CFG.',
  },
  'file.quit': {
    label: '&Quit',
    summary: 'Go off the air and close CB Radio',
    hint: 'Lines that are still waiting stay in the outbox, and are sent the next time you start.',
    keys: ['Ctrl-Q'],
    macKeys: ['Cmd-Q'],
    startsGroup: true,
  },
  help: { label: '&Help', summary: 'About CB Radio', hint: 'Facts about this copy of the program.' },
  'help.about': {
    label: '&About CB Radio',
    summary: 'The version, your key and the shared folder',
    hint: 'Shows the fingerprint of your key, which colleagues can compare with the one they see for you.',
  },
  users: { label: '&Users', summary: 'Your handle', hint: 'Commands that concern people.' },
  'users.handle': {
    label: '&Handle…',
    summary: 'Change the name that others see',
    hint: 'A handle has up to 16 characters and need not be unique. Your key stays the same, so colleagues see that it is still you.',
  },
  window: {
    label: '&Window',
    summary: 'Change how CB Radio looks',
    hint: 'Commands that concern the screen.',
  },
  'window.theme': {
    label: '&Theme',
    summary: 'Choose the colors',
    hint: 'System follows the dark or light setting of your desktop. The choice is saved as Theme= in your own CB_USER.CFG.',
  },
  'window.zoom': { label: '&Zoom', summary: 'Make everything larger or smaller', hint: 'From 70% to 200%.' },
  'window.zoom.in': {
    label: '&In',
    summary: 'Make everything larger',
    hint: 'In a narrow window the roster, and then the channel names, make way for the conversation.',
    keys: ['Ctrl-Plus'],
    macKeys: ['Cmd-Plus'],
  },
  'window.zoom.out': {
    label: '&Out',
    summary: 'Make everything smaller',
    hint: 'More lines fit, and there is room for more windows.',
    keys: ['Ctrl-Minus'],
    macKeys: ['Cmd-Minus'],
  },
  'window.zoom.reset': {
    label: '&Normal size',
    summary: 'Go back to the normal size',
    hint: 'Undoes zooming in or out.',
    keys: ['Ctrl-0'],
    macKeys: ['Cmd-0'],
  },
  'key.menu': {
    label: 'Menu',
    summary: 'Open or close the menus',
    hint: 'Lines keep arriving while a menu is open.',
    keys: ['F2', 'Alt-M'],
    macKeys: ['F2', 'Cmd-Shift-M'],
  },
} as const satisfies Record<string, Command>

export type CommandId = keyof typeof COMMANDS

type ParentOf<Id> = Id extends `${infer First}.${infer Rest}` ? First | `${First}.${ParentOf<Rest>}` : never

/** The commands that do something, as against those that only hold others. */
export type ActionId = Exclude<CommandId, ParentOf<CommandId>>

export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[]

export const commandOf = (id: CommandId): Command => COMMANDS[id]

/** The items of a menu, or without `parent` the menu bar. */
export const itemsOf = (parent?: CommandId | 'key'): CommandId[] =>
  COMMAND_IDS.filter((id) => id.slice(0, Math.max(0, id.lastIndexOf('.'))) === (parent ?? ''))

export const isAction = (id: CommandId): id is ActionId => itemsOf(id).length === 0

export const commandForChord = (chord: string, isMac: boolean): ActionId | undefined =>
  COMMAND_IDS.filter((id) => keysOf(COMMANDS[id], isMac).includes(chord)).find(isAction)
