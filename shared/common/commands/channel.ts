import type { Command } from './command'

export const CHANNEL_COMMANDS = {
  channel: {
    label: '&Channel',
    summary: 'Choose which channels you hear, and scramble them',
    hint: 'There are 19 channels. A window shows one of them, and the list at the left counts new lines on the others.',
  },
  'channel.disable': {
    label: '&Disable',
    summary: 'Stop receiving a channel',
    hint: 'Its new lines are not shown, counted or logged, even in a window that is tuned to it.',
  },
  'channel.enable': {
    label: '&Enable',
    summary: 'Receive a disabled channel again',
    hint: 'What was said in the meantime appears as history.',
  },
  'channel.scramble': {
    label: '&Scramble',
    summary: 'Encrypt a channel with a password',
    hint: 'Only those who give the same password can read what you then send there. Use it also to unlock a channel, or to change its password.',
    startsGroup: true,
  },
  'channel.unscramble': {
    label: '&Unscramble',
    summary: 'Talk in the clear on a channel again',
    hint: 'The password is forgotten, and the scrambled lines are no longer shown.',
  },
  'channel.tune': {
    label: '&Tune',
    summary: 'Show another channel in this window',
    hint: 'It also enables the channel. What you had begun to type is kept for when you come back.',
    startsGroup: true,
  },
} satisfies Record<string, Command>
