import type { Command } from './command'

/** Commands that are only in right-click menus, because they make sense only for the thing that was clicked. */
export const CONTEXT_COMMANDS = {
  'context.open-link': { label: '&Open link', summary: 'Open a link in your browser or mail program' },
  'context.copy-link': { label: 'Copy &link', summary: 'Put the address of a link on the clipboard' },
  'context.enlarge': {
    label: 'E&nlarge picture',
    summary: 'Show a picture in the viewer, where you can zoom',
  },
  'context.copy-picture': { label: 'Copy &picture', summary: 'Put a picture on the clipboard' },
  'context.show-file': { label: 'S&how in folder', summary: 'Show a file that you have saved' },
  'context.chair': { label: '&Chair…', summary: 'In a meeting, give someone the floor, gag them, and more' },
  'context.close-chat': {
    label: '&Close chat',
    summary: 'Take a private chat off the list',
    hint: 'It comes back, with all its lines, when someone writes in it again.',
  },
  'context.learn': { label: 'Add to &dictionary', summary: 'Stop marking a word as misspelled' },
  'context.cut': { label: 'Cu&t', summary: 'Move the selected text to the clipboard' },
  'context.copy': { label: '&Copy', summary: 'Put the selected text on the clipboard' },
  'context.paste': { label: '&Paste', summary: 'Insert what is on the clipboard' },
  'context.select-all': { label: 'Select &all', summary: 'Select all the text in a text box' },
} satisfies Record<string, Command>
