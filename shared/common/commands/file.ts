import type { Command } from './command'
import { VOICE_COMMANDS } from './voice'

export const FILE_COMMANDS = {
  file: {
    label: '&File',
    summary: 'Send a file or your voice, change settings, keep a log, run a command, or quit',
    hint: 'Commands that concern files and other programs.',
  },
  'file.attach': {
    label: '&Attach a file…',
    summary: 'Send a file or a picture with your next line',
    hint: 'You can also drop files and photos on a window, or paste a screenshot. Enter sends them.',
    keys: ['Ctrl-O'],
    macKeys: ['Cmd-O'],
    slash: ['attach'],
    usage: '[FILE]',
  },
  'file.attach-folder': {
    label: 'Attach a &folder…',
    summary: 'Send a folder as one zip file with your next line',
    hint: 'You can also drop a folder on a window. All that is in it is sent, except links, and together it must fit the size limit for one file.',
    slash: ['attach-folder'],
    usage: '[FILE]',
  },
  ...VOICE_COMMANDS,
  'file.settings': {
    label: 'S&ettings…',
    summary: 'Change your name, the shared folder, alerts and the look',
    hint: 'They are saved in your own CB_USER.CFG.',
    keys: ['Ctrl-,'],
    macKeys: ['Cmd-,'],
    slash: ['settings'],
    startsGroup: true,
  },
  'file.folder': {
    label: '&Shared folder…',
    summary: 'Choose the folder through which your office talks',
    hint: 'Everyone who picks the same folder can hear each other. The choice is saved as Directory= in your own CB_USER.CFG.',
    slash: ['folder'],
  },
  'file.invite': {
    label: '&Invite a colleague…',
    summary: 'Show what a colleague needs in order to join your office',
    hint: 'They need only CB Radio and the path of the shared folder. There are no accounts.',
  },
  'file.transmit': {
    label: '&Transmit',
    summary: 'Send a text file as if you had typed it',
    hint: 'Each line becomes a message on this window’s channel. A file can have up to 1 MB and 10,000 lines, and blank lines are left out.',
    startsGroup: true,
  },
  'file.transmit.manual': {
    label: '&Manual…',
    summary: 'Check each line before it is sent',
    hint: 'Each line appears in the transmit line, where you can edit it. Enter sends it, Enter on an emptied line skips it, and Esc stops.',
  },
  'file.transmit.automatic': {
    label: '&Automatic…',
    summary: 'Send all the lines, one after another',
    hint: 'A bar shows the progress. Stop or Esc ends it early.',
  },
  'file.logfile': {
    label: '&Logfile',
    summary: 'Record the conversation in a text file',
    hint: 'Lines on every enabled channel are written as they arrive, your own included.',
  },
  'file.logfile.open': {
    label: '&Open…',
    summary: 'Start recording',
    hint: 'If the file exists you can append to it or overwrite it. Logfile= sets the name that is offered. Scrambled lines that you can read are written in the clear.',
    slash: ['log'],
    usage: '[FILE]',
  },
  'file.logfile.close': {
    label: '&Close',
    summary: 'Stop recording',
    hint: 'Quitting closes the logfile too.',
  },
  'file.logfile.annotate': {
    label: '&Annotate…',
    summary: 'Write a note in the logfile',
    hint: 'The note gets the date and time. It is not transmitted.',
    slash: ['annotate'],
    usage: '[TEXT]',
  },
  'file.dos': {
    label: '&DOS…',
    summary: 'Run a command, or open a terminal',
    hint: 'The command runs in your system’s shell for up to ten minutes, and only you see its output. Leave it empty to open a terminal.',
    slash: ['dos'],
  },
  'file.quit': {
    label: '&Quit',
    summary: 'Go off the air and close CB Radio',
    hint: 'Lines that are still waiting stay in the outbox, and are sent the next time you start.',
    keys: ['Ctrl-Q'],
    macKeys: ['Cmd-Q'],
    slash: ['quit', 'exit', 'bye'],
    usage: '[TEXT]',
    startsGroup: true,
  },
} satisfies Record<string, Command>
