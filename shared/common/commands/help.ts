import type { Command } from './command'

/**
 * The Help menu, which is the index of the help. A topic starts with its hint, and the renderer's help topics hold
 * the rest.
 */
export const HELP_COMMANDS = {
  help: {
    label: '&Help',
    summary: 'Read how CB Radio works',
    hint: 'Pick a topic. Outside the menus, F1 opens the topic for whatever has the focus.',
  },
  'help.start': {
    label: '&Getting started',
    summary: 'What CB Radio is, and how to be heard',
    hint: 'CB Radio is office chat through a shared folder. There is no server and no account.',
  },
  'help.transmit': {
    label: '&Transmitting',
    summary: 'Typing and sending lines',
    hint: 'Type in the line at the bottom of a window and press Enter. Everyone on that channel gets it.',
  },
  'help.reading': {
    label: '&Reading',
    summary: 'Scrolling, history, search and long lines',
    hint: 'Scroll up to read back. Older lines are fetched as you go, including those from before you joined.',
  },
  'help.lines': {
    label: 'R&eplying and editing',
    summary: 'Replies, reactions, edits, emoji and code',
    hint: 'Right-click a line to reply to it, react to it, forward it or copy it. You can also edit and delete your own lines, for 7 days.',
  },
  'help.announcements': {
    label: 'Announcing to ever&yone',
    summary: 'Alerting everyone, asking for confirmation, and pinning lines',
    hint: 'Write @all to alert everyone in a conversation. Ask for confirmation to learn who has read a line, and pin a line to keep it at hand.',
  },
  'help.channels': {
    label: '&Channels',
    summary: 'Choosing, naming and disabling channels',
    hint: 'The list at the left has the channels that your office uses. Click one to go there. The rest of the 19 are under Unused.',
  },
  'help.rules': {
    label: 'C&hannel rules',
    summary: 'Closed channels, other names, and noises',
    hint: 'Your site can give a channel rules of its own, in a file called chantab. Without that file, no channel has any rules.',
  },
  'help.meetings': {
    label: 'Meeti&ngs and dice',
    summary: 'Chairing a channel, asking for the floor, and rolling dice',
    hint: 'In a meeting a leader decides who is heard. A bar under the channel’s title shows who leads, and who has the floor.',
  },
  'help.scrambling': {
    label: '&Scrambling',
    summary: 'Keeping a channel among those who know a password',
    hint: 'Agree on a password face to face, and each of you scrambles the channel with it. An @ marks the channel in the list.',
  },
  'help.users': {
    label: '&Users',
    summary: 'Names, keys, paging and disabling',
    hint: 'The list at the right shows everyone in the office. Those who are “on the air” have CB Radio open now. Click a name to message, page or disable that person.',
  },
  'help.private': {
    label: '&Private messages',
    summary: 'Writing to one person, and using two PCs',
    hint: 'Click the + beside Chats, or click someone’s name and then Message. The chat opens like a channel, and stays in the list at the left.',
  },
  'help.groups': {
    label: 'Pri&vate groups',
    summary: 'A private chat with several people',
    hint: 'Click the + beside Chats, tick up to 49 colleagues, and give the group a name. It appears among their chats, even if they are off the air now.',
  },
  'help.alerts': {
    label: 'A&lerts and presence',
    summary: 'Mentions, notifications, and being away',
    hint: 'A private message, your handle or one of your watch words raises a notification, unless you are looking at it.',
  },
  'help.slash': {
    label: 'Slash c&ommands',
    summary: 'Every command that can be typed',
    hint: 'Type / to see them, and Tab to complete one. A path is sent as it is. To send a line that starts with the name of a command, type two slashes.',
  },
  'help.files': {
    label: '&Files and commands',
    summary: 'Attachments, text files, logfiles and the DOS item',
    hint: 'You can send files and pictures, record the conversation, and run a command without leaving the radio.',
  },
  'help.voice': {
    label: 'Talking &by voice',
    summary: 'Push-to-talk, playing clips, and Monitor',
    hint: 'Hold F8 or the microphone button, speak, and let go to send. Esc cancels.',
  },
  'help.windows': {
    label: '&Windows',
    summary: 'Watching several channels at once',
    hint: 'Split the screen into windows, each with its own channel, place in the history and draft.',
  },
  'help.menus': {
    label: '&Menus',
    summary: 'The menus, right-clicking, and both by keyboard',
    hint: 'Every command is in the menus, and lines keep arriving while they are open.',
  },
  'help.settings': {
    label: 'Sett&ings',
    summary: 'The config files and the shared folder',
    hint: 'CB_SITE.CFG holds the settings of the office, and CB_USER.CFG your own. Each line is Keyword=Value.',
  },
  'help.keys': {
    label: '&Keys',
    summary: 'Every key in one list',
    hint: 'Everything in CB Radio can be done without a mouse.',
    slash: ['keys'],
  },
  'help.doctor': {
    label: '&Doctor…',
    summary: 'Check the set-up, and see how to fix what is wrong',
    hint: 'It tries the shared folder, the clock and the page command. Copy the result for whoever helps you. In a terminal it is “cb doctor”.',
    slash: ['doctor'],
    startsGroup: true,
  },
  'help.about': {
    label: '&About CB Radio',
    summary: 'The version, your key and the shared folder',
    hint: 'Shows the fingerprint of your key, which colleagues can compare with the one they see for you.',
    slash: ['about', 'version'],
  },
} satisfies Record<string, Command>
