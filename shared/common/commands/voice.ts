import type { Command } from './command'

export const VOICE_COMMANDS = {
  'file.voice': {
    label: '&Voice',
    summary: 'Record a voice clip, play one, or hear them as they arrive',
    hint: 'The quickest way to talk is to hold F8 or the microphone button, and let go to send.',
  },
  'file.voice.record': {
    label: '&Record',
    summary: 'Record a voice clip without holding a key',
    hint: 'A click on the microphone button does the same. Enter sends the clip, and Esc cancels it. It can be two minutes long.',
    keys: ['Shift-F8'],
    slash: ['record'],
  },
  'file.voice.play': {
    label: '&Play or pause',
    summary: 'Play or pause the picked voice clip, or else the newest one',
    hint: 'Esc stops it.',
    keys: ['F9'],
    slash: ['play'],
  },
  'file.voice.monitor': {
    label: '&Monitor this channel',
    contextLabel: 'M&onitor',
    summary: 'Play this channel’s new voice clips aloud as they arrive',
    hint: 'They play one after another, even while you look at another channel. Monitor is silent under Do not disturb, and does not play what you have missed.',
    slash: ['monitor'],
  },
} satisfies Record<string, Command>
