import { CLIENT_COMMANDS, type ClientCommand, type ClientCommandName } from './client/commands'
import type { Command } from './command'

const typed = (slash: string[], usage: string | undefined, summary: string, hint?: string): Command => ({
  label: `/${slash.join(', /')}`,
  slash,
  usage,
  summary,
  hint,
})

const SHARED_WITH_IRC = Object.fromEntries(
  Object.entries<ClientCommand>(CLIENT_COMMANDS).map(([name, { usage, summary, hint }]) => [
    `typed.${name}`,
    typed([name], usage || undefined, summary, hint),
  ]),
) as Record<`typed.${ClientCommandName}`, Command>

/** Commands that are only typed, and are in no menu. */
export const TYPED_COMMANDS = {
  'typed.me': typed(['me'], 'TEXT', 'Say what you are doing'),
  'typed.msg': typed(
    ['msg'],
    'NAME TEXT',
    'Send one private message without leaving this window',
    'The name can be the start of a fingerprint.',
  ),
  'typed.part': typed(
    ['part'],
    '[CHANNEL]',
    'Leave a channel, or close a private conversation',
    'It disables the channel. /join brings it back.',
  ),
  'typed.list': typed(['list'], undefined, 'List the channels that are in use, with their topics'),
  'typed.names': typed(['names'], undefined, 'List everyone on the air'),
  'typed.who': typed(['who'], '[CHANNEL]', 'List who is on a channel'),
  'typed.whois': typed(['whois'], 'NAME', 'Show someone’s key, their channels, and when they were last seen'),
  'typed.here': {
    ...typed(['here', 'back'], undefined, 'Say that you are no longer away'),
    contextLabel: 'I am &back',
  },
  'typed.mode': typed(
    ['mode'],
    '[MODES]',
    'Show or change this channel’s rules, using IRC’s mode letters',
    '“/mode ?” lists them.',
  ),
  ...SHARED_WITH_IRC,
  'typed.help': typed(['help'], '[COMMAND]', 'List these commands, or explain one'),
}
