import type { Command } from './command'

const typed = (slash: string[], usage: string | undefined, summary: string, hint?: string): Command => ({
  label: `/${slash.join(', /')}`,
  slash,
  usage,
  summary,
  hint,
})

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
  'typed.here': typed(['here', 'back'], undefined, 'Say that you are no longer away'),
  'typed.notify': typed(
    ['notify'],
    '[[-]NAME]',
    'Be told when someone comes on the air or leaves',
    'By itself it lists whom you are watching for.',
  ),
  'typed.alias': typed(
    ['alias'],
    '[[-]NAME] [TEXT]',
    'Make a command of your own',
    'After “/alias brb /away back soon”, /brb does that. By itself it lists your aliases.',
  ),
  'typed.help': typed(['help'], '[COMMAND]', 'List these commands, or explain one'),
}
