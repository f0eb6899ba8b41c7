import type { Command } from './command'

export const RULES_COMMANDS = {
  'channel.rules': {
    label: '&Rules',
    summary: 'Close this channel, take another name here, or make a noise',
    hint: 'Each of these works only on a channel where your site’s chantab allows it.',
    startsGroup: true,
  },
  'channel.rules.name': {
    label: '&Name here…',
    summary: 'Go by another name on this channel',
    hint: 'It lasts until you leave the channel. Your key stays the same, so anyone who checks can tell that it is you.',
    slash: ['name'],
    usage: '[TEXT]',
  },
  'channel.rules.noise': {
    label: 'N&oise',
    summary: 'Make one of this channel’s noises',
    hint: 'A noise can also be typed by its own name, such as /wave.',
    slash: ['noise'],
    usage: '[NOISE] [WORDS]',
  },
  'channel.rules.close': {
    label: '&Close',
    summary: 'Keep out everyone who is not here now',
    hint: 'It opens again when the last of you leaves. This is courtesy, not secrecy: for that, scramble the channel.',
    slash: ['close-channel'],
    startsGroup: true,
  },
  'channel.rules.open': {
    label: 'O&pen',
    summary: 'Let everyone in again',
    hint: 'They can then read what was said while it was closed.',
    slash: ['open'],
  },
  'channel.rules.invite': {
    label: '&Invite',
    summary: 'Let someone into this closed channel',
    hint: 'If they are already waiting to join, they come in at once.',
    slash: ['invite'],
    usage: '[NAME]',
  },
  'channel.rules.knock': {
    label: '&Knock',
    summary: 'Ask to be let into this closed channel',
    hint: 'The people on the channel see that you have knocked, and any of them can invite you.',
    slash: ['knock'],
  },
} satisfies Record<string, Command>
