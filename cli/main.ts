#!/usr/bin/env node
// The entry point of cb. It loads the rest through the code cache, and of the subcommands only the one that is run.
import { useCodeCache } from '../shared/node/profile/code-cache'
import { profileFolder } from '../shared/node/profile/profile-folder'
import type { CommandLoaders } from './run'

const COMMANDS: CommandLoaders = {
  say: async () => (await import('./commands/say')).addSayCommand,
  listen: async () => (await import('./commands/listen')).addListenCommand,
  history: async () => (await import('./commands/history')).addHistoryCommand,
  confirmations: async () => (await import('./commands/confirmations')).addConfirmationsCommand,
  save: async () => (await import('./commands/save')).addSaveCommand,
  who: async () => (await import('./commands/who')).addWhoCommand,
  page: async () => (await import('./commands/page')).addPageCommand,
  group: async () => (await import('./commands/group')).addGroupCommand,
  identity: async () => (await import('./commands/identity')).addIdentityCommand,
  export: async () => (await import('./commands/export')).addExportCommand,
  config: async () => (await import('./commands/config')).addConfigCommand,
  doctor: async () => (await import('./commands/doctor')).addDoctorCommand,
  init: async () => (await import('./commands/init')).addInitCommand,
  prune: async () => (await import('./commands/prune')).addPruneCommand,
  party: async () => (await import('./commands/party')).addPartyCommand,
  door: async () => (await import('./commands/door')).addDoorCommand,
  irc: async () => (await import('./commands/irc')).addIrcCommand,
  link: async () => (await import('./commands/link')).addLinkCommand,
  bot: async () => (await import('./commands/bot')).addBotCommand,
}

const argv = process.argv.slice(2)
const command = argv.find((argument) => Object.hasOwn(COMMANDS, argument))
useCodeCache(profileFolder(process.env), command === undefined ? 'cb' : `cb-${command}`)
void import('./run').then(({ runCb }) => runCb(argv, COMMANDS))
