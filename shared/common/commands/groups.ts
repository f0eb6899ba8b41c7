import type { Command } from './command'

export const GROUP_COMMANDS = {
  'users.group': {
    label: '&Group',
    summary: 'Make a private group, or change the one in this window',
    hint: 'A group is a private chat of up to 50 people. Nobody else can read its lines or its name.',
  },
  'users.group.new': {
    label: '&New group…',
    summary: 'Start a private chat with several people',
    hint: 'Tick the people, and give the group a name. The + beside Chats does the same.',
    slash: ['group'],
  },
  'users.group.members': {
    label: '&People…',
    contextLabel: '&People in the group…',
    summary: 'See who is in this group, or remove someone',
    hint: 'Only the owner can remove people. That is whoever made the group, or else whoever has been in it the longest.',
    slash: ['members'],
    startsGroup: true,
  },
  'users.group.add': {
    label: '&Add people…',
    summary: 'Bring more people into this group',
    hint: 'Any member can. Those who are added read nothing that was said before.',
    slash: ['add'],
  },
  'users.group.rename': {
    label: '&Rename…',
    summary: 'Give this group another name',
    hint: 'Any member can. Everyone in the group sees the new name.',
    slash: ['rename-group'],
  },
  'users.group.mute': {
    label: 'M&ute',
    contextLabel: 'Mut&e',
    summary: 'Stop or restart the beeps and notifications of this group',
    hint: 'Its lines are still counted beside its name, but not in the tray.',
    slash: ['mute-group'],
  },
  'users.group.leave': {
    label: '&Leave…',
    contextLabel: '&Leave the group…',
    summary: 'Get out of this group',
    hint: 'You can still read what has been said until now.',
    slash: ['leave-group'],
  },
} satisfies Record<string, Command>
