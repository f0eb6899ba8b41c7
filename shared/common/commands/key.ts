import type { Command } from './command'

/** Commands that have a key and no menu item. */
export const KEY_COMMANDS = {
  'key.help': {
    label: 'Help',
    summary: 'Open help for what has the focus',
    hint: 'In a menu it shows a fuller hint for the highlighted item.',
    keys: ['F1', 'Alt-H'],
    macKeys: ['F1', 'Cmd-Shift-H'],
  },
  'key.menu': {
    label: 'Menu',
    summary: 'Open or close the menus',
    keys: ['F2', 'Alt-M'],
    macKeys: ['F2', 'Cmd-Shift-M'],
  },
  'key.focus-next': {
    label: 'Next control',
    summary: 'Move the focus on',
    hint: 'Tab does this too, except in the transmit line.',
    keys: ['F6'],
  },
  'key.focus-previous': { label: 'Previous control', summary: 'Move the focus back', keys: ['Shift-F6'] },
  'key.back': {
    label: 'Back',
    summary: 'Return to the transmit line',
    hint: 'It also stops a file that this window is sending, and dismisses the offer to set up.',
    keys: ['Esc'],
  },
  'key.send': {
    label: 'Send',
    summary: 'Transmit the line',
    hint: 'Shift-Enter starts a new line within the message.',
    keys: ['Enter'],
  },
  'key.attributes': {
    label: 'Attributes',
    summary: 'Give this line a beep (then B) or the alternate color (then C)',
    hint: 'They apply to one line, and the buttons beside the transmit line do the same.',
    keys: ['Alt-A'],
    macKeys: ['Cmd-Shift-A'],
  },
  'key.tab': { label: 'Tab', summary: 'Insert spaces up to the next multiple of 8 columns', keys: ['Tab'] },
  'key.back-tab': {
    label: 'Back tab',
    summary: 'Delete back to the previous multiple of 8 columns',
    keys: ['Shift-Tab'],
  },
  'key.cut-to-end': {
    label: 'Delete to end',
    summary: 'Delete from the cursor to the end of the line',
    keys: ['Ctrl-End'],
    macKeys: ['Ctrl-End', 'Ctrl-K'],
  },
  'key.overwrite': {
    label: 'Overwrite',
    summary: 'Switch between inserting and overwriting',
    hint: 'The status bar shows INS or OVR.',
    keys: ['Ins'],
    macKeys: ['Cmd-Shift-I'],
  },
  'key.line-up': {
    label: 'Line up',
    summary: 'Scroll back a line',
    hint: 'In a draft of several lines, Up and Down move the cursor instead.',
    keys: ['Up'],
  },
  'key.line-down': { label: 'Line down', summary: 'Scroll forward a line', keys: ['Down'] },
  'key.page-up': { label: 'Page up', summary: 'Scroll back a screen', keys: ['PgUp'] },
  'key.page-down': { label: 'Page down', summary: 'Scroll forward a screen', keys: ['PgDn'] },
  'key.oldest': {
    label: 'Oldest',
    summary: 'Go to the oldest line that has been fetched',
    hint: 'That fetches more, so press it again to go further back.',
    keys: ['Ctrl-PgUp'],
  },
  'key.newest': { label: 'Newest', summary: 'Go to the newest line', keys: ['Ctrl-PgDn'] },
  'key.pan-right': {
    label: 'Pan right',
    summary: 'With wrapping off, pan 8 columns to the right',
    hint: 'Twice hides the handles.',
    keys: ['Ctrl-Right'],
    macKeys: ['Cmd-Alt-Right'],
  },
  'key.pan-left': {
    label: 'Pan left',
    summary: 'With wrapping off, pan 8 columns to the left',
    keys: ['Ctrl-Left'],
    macKeys: ['Cmd-Alt-Left'],
  },
} satisfies Record<string, Command>
