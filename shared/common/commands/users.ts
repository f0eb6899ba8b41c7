import type { Command } from './command'

export const USERS_COMMANDS = {
  users: {
    label: '&Users',
    summary: 'Write to someone, disable or page them, or say that you are away',
    hint: 'Commands that concern people.',
  },
  'users.disable': {
    label: '&Disable',
    summary: 'Stop hearing from someone',
    hint: 'Their lines, beeps and presence disappear for you, whatever handle they take next. They are not told.',
    slash: ['ignore'],
    usage: '[[-]NAME]',
  },
  'users.enable': {
    label: '&Enable',
    summary: 'Hear from a disabled user again',
    hint: 'Their lines are shown again, including those that you missed.',
    slash: ['unignore'],
    usage: '[NAME]',
  },
  'users.handle': {
    label: '&Handle…',
    summary: 'Change the name that others see',
    hint: 'A handle has up to 16 characters and need not be unique. Your key stays the same, so colleagues see that it is still you.',
    startsGroup: true,
    slash: ['nick', 'handle'],
    usage: '[HANDLE]',
  },
  'users.page': {
    label: '&Page…',
    summary: 'Call someone who is not on the air',
    hint: 'Runs the command that Page= names, with the person’s network name, to put a message on their screen. If the name is also a handle, a private call-out is left for them.',
    slash: ['page'],
    usage: '[NAME]',
  },
  'users.message': {
    label: '&Message…',
    summary: 'Talk to someone in private',
    hint: 'Only the two of you can read it, and it reaches them even if they are off the air. A click in the roster does the same.',
    slash: ['query'],
    usage: '[NAME]',
    startsGroup: true,
  },
  'users.away': {
    label: '&Away…',
    summary: 'Tell others that you are away, or that you are back',
    hint: 'Your message is shown under your handle in the roster. /away by itself says that you are back.',
    slash: ['away'],
    usage: '[TEXT]',
  },
  'users.quiet': {
    label: 'Do &not disturb',
    summary: 'Stop all beeps and notifications',
    hint: 'Lines are still counted. The status bar shows that it is on.',
    slash: ['dnd'],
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
