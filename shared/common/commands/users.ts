import type { Command } from './command'
import { GROUP_COMMANDS } from './groups'

export const USERS_COMMANDS = {
  users: {
    label: '&Users',
    summary: 'Write to someone, page or disable them, or say that you are away',
    hint: 'Commands that concern people.',
  },
  'users.message': {
    label: '&Message…',
    contextLabel: '&Message',
    summary: 'Start a private chat with someone, or with several people',
    hint: 'Only the two of you can read a direct message (DM), and it reaches them even if they are off the air. The + beside Chats does the same.',
    slash: ['query'],
    usage: '[NAME]',
  },
  ...GROUP_COMMANDS,
  'users.page': {
    label: '&Page…',
    contextLabel: '&Page',
    summary: 'Call for someone’s attention',
    hint: 'They get a private message that beeps. If your site has set Page=, that command also puts a message on their screen, even when they are off the air.',
    slash: ['page'],
    usage: '[NAME]',
  },
  'users.away': {
    label: '&Away…',
    summary: 'Tell others that you are away, or that you are back',
    hint: 'Your message is shown under your name in the list of people. /away by itself says that you are back.',
    slash: ['away'],
    usage: '[TEXT]',
    startsGroup: true,
  },
  'users.quiet': {
    label: 'Do &not disturb',
    summary: 'Mute all beeps and notifications',
    hint: 'Lines are still counted. Colleagues see that you are busy.',
    slash: ['dnd'],
  },
  'users.handle': {
    label: '&Handle…',
    summary: 'Rename yourself, by changing the short name that you go by',
    hint: 'A handle has up to 16 characters and need not be unique. Colleagues type it after @ to mention you. Your full name is in Settings.',
    slash: ['nick', 'handle'],
    usage: '[HANDLE]',
  },
  'users.disable': {
    label: '&Disable',
    summary: 'Block someone, so that you no longer hear from them',
    hint: 'Their lines, beeps and presence disappear for you, whatever handle they take next. They are not told.',
    slash: ['ignore'],
    usage: '[[-]NAME]',
    startsGroup: true,
  },
  'users.enable': {
    label: '&Enable',
    summary: 'Unblock a disabled user',
    hint: 'Their lines are shown again, including those that you missed.',
    slash: ['unignore'],
    usage: '[NAME]',
  },
  'users.identity': {
    label: '&Identity',
    summary: 'Take your key to a second PC',
    hint: 'With the same key on both, colleagues see one person, and your private messages open on either.',
    startsGroup: true,
  },
  'users.identity.export': {
    label: '&Export…',
    summary: 'Write your key to a file, under a password',
    hint: 'Anyone who has both the file and the password can act as you.',
    slash: ['export'],
  },
  'users.identity.import': {
    label: '&Import…',
    summary: 'Use an exported key on this PC',
    hint: 'The key that this PC had is kept in the profile, but private messages for it no longer show.',
    slash: ['import'],
  },
} satisfies Record<string, Command>
