import type { CommandId } from './table'

/**
 * The right-click menu of each kind of thing, as groups of commands. A command that does not apply to the thing is left
 * out. A link, a picture and a file have the menu of their line, which then starts with their own commands.
 */
export const CONTEXT_MENUS = {
  line: [
    ['context.open-link', 'context.copy-link'],
    [
      'context.enlarge',
      'context.copy-picture',
      'channel.line.open',
      'channel.line.save',
      'channel.line.save-as',
      'context.show-file',
    ],
    [
      'channel.line.reply',
      'channel.line.react',
      'channel.line.forward',
      'channel.line.copy',
      'channel.line.unread',
    ],
    ['channel.line.confirm', 'channel.line.confirmations', 'channel.line.pin', 'channel.line.unpin'],
    ['channel.line.edit', 'channel.line.delete'],
  ],
  unsent: [['channel.line.copy']],
  person: [['users.message', 'users.page', 'context.chair'], ['users.disable']],
  me: [['users.away', 'typed.here', 'users.quiet'], ['file.settings']],
  channel: [
    ['channel.tune', 'channel.read', 'channel.line.unread', 'channel.alerts', 'file.voice.monitor'],
    ['channel.name', 'channel.scramble', 'channel.unscramble'],
    ['channel.disable', 'channel.enable'],
    ['channel.read-all'],
  ],
  chat: [
    ['channel.tune', 'channel.read', 'channel.line.unread'],
    ['users.page', 'context.close-chat'],
    ['channel.read-all'],
  ],
  group: [
    ['channel.tune', 'channel.read', 'channel.line.unread', 'users.group.mute'],
    ['users.group.members', 'users.group.add', 'users.group.rename'],
    ['context.close-chat', 'users.group.leave'],
    ['channel.read-all'],
  ],
  text: [['context.learn'], ['context.cut', 'context.copy', 'context.paste', 'context.select-all']],
} as const satisfies Record<string, CommandId[][]>

export type IdInContextMenu<Kind extends keyof typeof CONTEXT_MENUS> =
  (typeof CONTEXT_MENUS)[Kind][number][number]
