import type { Command } from './command'

export const USERS_COMMANDS = {
  users: {
    label: '&Users',
    summary: 'Disable or page someone, or change your handle',
    hint: 'Commands that concern people.',
  },
  'users.disable': {
    label: '&Disable',
    summary: 'Stop hearing from someone',
    hint: 'Their lines, beeps and presence disappear for you, whatever handle they take next. They are not told.',
  },
  'users.enable': {
    label: '&Enable',
    summary: 'Hear from a disabled user again',
    hint: 'Their lines come back, also those that you missed.',
  },
  'users.handle': {
    label: '&Handle…',
    summary: 'Change the name that others see',
    hint: 'A handle has up to 16 characters and need not be unique. Your key stays the same, so colleagues see that it is still you.',
    startsGroup: true,
  },
  'users.page': {
    label: '&Page…',
    summary: 'Call someone who is not on the air',
    hint: 'Runs the command that Page= names, with the person’s network name, to put a message on their screen.',
  },
} satisfies Record<string, Command>
