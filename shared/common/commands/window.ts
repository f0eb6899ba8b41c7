import type { Command } from './command'

export const WINDOW_COMMANDS = {
  window: {
    label: '&Window',
    summary: 'Split the screen, and change how it looks',
    hint: 'These commands act on the current window, the one whose channel number is lit.',
  },
  'window.channel': {
    label: '&Channel',
    summary: 'Tune to the next enabled channel',
    hint: 'After the last it goes round to the first. Disable the channels that you never use, and it steps through the rest.',
    keys: ['Alt-C'],
    macKeys: ['Cmd-Shift-C'],
  },
  'window.next': {
    label: '&Next',
    summary: 'Make the next window the current one',
    hint: 'What you type goes to the current window. A click in a window makes it current too.',
    keys: ['Alt-W'],
    macKeys: ['Cmd-Shift-W'],
  },
  'window.kill': {
    label: '&Kill',
    summary: 'Close this window',
    hint: 'Its neighbor takes over its room, and anything that you had begun to type in it.',
    startsGroup: true,
  },
  'window.split': {
    label: '&Split',
    summary: 'Make two windows of this one, above and below',
    hint: 'Both start on the same channel. Drag the line between them to share out the room.',
  },
  'window.beside': {
    label: 'Split side &by side',
    summary: 'Make two windows of this one, left and right',
    hint: 'Like Split, for a wide screen.',
  },
  'window.wrap': {
    label: '&Wrap lines',
    summary: 'Fold long lines, or let them run off to the right',
    hint: 'With wrapping off, the text stands in fixed columns and you can pan. The choice is saved as Wrap= in your own CB_USER.CFG.',
    startsGroup: true,
  },
  'window.theme': {
    label: '&Theme',
    summary: 'Choose the colors',
    hint: 'System follows the dark or light setting of your desktop, and 1990 is text-mode blue. The choice is saved as Theme= in your own CB_USER.CFG.',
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
} satisfies Record<string, Command>
