#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { takeFlags } from '../shared/common/config/flags'
import { codeOf, Refusal, Unreachable } from '../shared/common/model/errors'
import { VERSION } from '../shared/node/config/installation'
import { addBotCommand } from './commands/bot'
import { addConfigCommand } from './commands/config'
import { addDoctorCommand } from './commands/doctor'
import { addDoorCommand } from './commands/door'
import { addExportCommand } from './commands/export'
import { addHistoryCommand } from './commands/history'
import { addIdentityCommand } from './commands/identity'
import { addInitCommand } from './commands/init'
import { addIrcCommand } from './commands/irc'
import { addLinkCommand } from './commands/link'
import { addListenCommand } from './commands/listen'
import { addPageCommand } from './commands/page'
import { openParty, addPartyCommand, programName } from './commands/party'
import { addPruneCommand } from './commands/prune'
import { addSaveCommand } from './commands/save'
import { addSayCommand } from './commands/say'
import { addWhoCommand } from './commands/who'
import { checkConfigFiles, hasDisplay, openDesktop } from './commands/desktop'
import { EXIT } from './lib/exit'
import { refuseStrayFlags } from './lib/options'
import { printToStderr } from './lib/output'
import type { Launch } from './lib/launch'

const COMMANDS = [
  addSayCommand,
  addListenCommand,
  addHistoryCommand,
  addSaveCommand,
  addWhoCommand,
  addPageCommand,
  addIdentityCommand,
  addExportCommand,
  addConfigCommand,
  addDoctorCommand,
  addInitCommand,
  addPruneCommand,
  addPartyCommand,
  addDoorCommand,
  addIrcCommand,
  addLinkCommand,
  addBotCommand,
]

/** When cb is started under a name that does not match this, and without a command, it runs party. */
const OWN_NAMES = /^cb(-?radio)?$/i

const MORE_HELP = `
With no command, cb opens the desktop app. If there is no display, it opens
"cb party", the chat for terminals.

For the app and for every command:
  -hHANDLE     use this handle (no space after -h)
  -#SERIAL     a serial number; it is accepted, but has no effect
  -o           turn off the app's built-in help
  FILE...      more config files, read after CB_SITE.CFG and CB_USER.CFG

Environment:
  CBDIRECTORY  the shared folder
  CBHANDLE     your handle
  CBHOME       the profile folder: your keys, settings and outbox
  CBPASSWORD   the password of a scrambled channel, for say, listen, history,
               save and export; for identity, the password of the key file
  CBPASSWORD_1, CBPASSWORD_2...
               more passwords, which only read: earlier ones, and those of
               other channels
  CBIRCPASSWORD, CBSASLPASSWORD
               the IRC server's password and the SASL password, for irc and link

Exit status: 0 done, 1 failed, 2 refused, 75 kept in the outbox to send later`

async function run(argv: string[]): Promise<void> {
  const { flags, rest } = takeFlags(argv)
  const launch: Launch = { flags, files: [] }
  const program = new Command('cb')
    .description('CB Radio: office chat that needs only a shared folder.')
    .usage('[-hHANDLE] [FILE...] [command]')
    .version(VERSION, '-v, --version', 'show the version')
    .helpOption('-h, --help', 'show help')
    .addHelpText('after', MORE_HELP)
    .exitOverride()
  for (const addCommand of COMMANDS) addCommand(program, launch)

  const commandNames = ['help', ...program.commands.map((command) => command.name())]
  refuseStrayFlags(argv, commandNames)
  const commandAt = rest.findIndex((argument) => commandNames.includes(argument))
  const isFile = (argument: string) => !argument.startsWith('-')
  if (commandAt >= 0) {
    const before = rest.slice(0, commandAt)
    launch.files = before.filter(isFile)
    const options = before.filter((argument) => !isFile(argument))
    await program.parseAsync([...options, ...rest.slice(commandAt)], { from: 'user' })
  } else if (rest.some((argument) => /^(-h|--?help|\/\?)$/.test(argument))) program.help()
  else if (rest.some((argument) => /^(-v|--version)$/i.test(argument))) console.log(VERSION)
  else if (!OWN_NAMES.test(programName())) await openParty(launch, programName(), rest)
  else if (hasDisplay) await openDesktop(argv, { flags, files: rest.filter(isFile) }, commandNames)
  else {
    const isForParty = (argument: string) => /^#|=/.test(argument)
    launch.files = rest.filter((argument) => isFile(argument) && !isForParty(argument))
    await checkConfigFiles(launch, commandNames)
    await openParty(launch, 'party', rest.filter(isFile).filter(isForParty))
  }
}

// Output that nobody reads any more is not an error, as in `cb history | head` or when a terminal has hung up.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE' && codeOf(error) !== 'EIO') throw error
  })
}

run(process.argv.slice(2)).catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.refused
  else if (error instanceof Refusal) {
    printToStderr(error.message)
    process.exitCode = error instanceof Unreachable ? EXIT.failed : EXIT.refused
  } else throw error
})
