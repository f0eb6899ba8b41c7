// Reads the command line of cb, and runs what it asks for.
import { Command, CommanderError } from 'commander'
import { takeFlags } from '../shared/common/config/flags'
import { codeOf, Refusal, Unreachable } from '../shared/common/model/errors'
import { VERSION } from '../shared/node/config/installation'
import { openParty, programName } from './commands/party'
import { checkConfigFiles, hasDisplay, openDesktop } from './commands/desktop'
import { EXIT } from './lib/exit'
import { refuseStrayFlags } from './lib/options'
import { printToStderr } from './lib/output'
import type { Launch } from './lib/launch'

/** By name, a function that loads a subcommand. */
export type CommandLoaders = Record<string, () => Promise<(program: Command, launch: Launch) => void>>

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

async function run(argv: string[], commands: CommandLoaders): Promise<void> {
  const { flags, rest } = takeFlags(argv)
  const launch: Launch = { flags, files: [] }
  const program = new Command('cb')
    .description('CB Radio: office chat that needs only a shared folder.')
    .usage('[-hHANDLE] [FILE...] [command]')
    .version(VERSION, '-v, --version', 'show the version')
    .helpOption('-h, --help', 'show help')
    .addHelpText('after', MORE_HELP)
    .exitOverride()

  const commandNames = ['help', ...Object.keys(commands)]
  refuseStrayFlags(argv, commandNames)
  const commandAt = rest.findIndex((argument) => commandNames.includes(argument))
  const isFile = (argument: string) => !argument.startsWith('-')
  const addCommands = async (loaders = Object.values(commands)) => {
    for (const load of loaders) (await load())(program, launch)
  }
  if (commandAt >= 0) {
    const before = rest.slice(0, commandAt)
    launch.files = before.filter(isFile)
    const options = before.filter((argument) => !isFile(argument))
    // An option before the command may ask for the help, which lists every command.
    const only = options.length === 0 ? commands[rest[commandAt] ?? ''] : undefined
    await addCommands(only && [only])
    await program.parseAsync([...options, ...rest.slice(commandAt)], { from: 'user' })
  } else if (rest.some((argument) => /^(-h|--?help|\/\?)$/.test(argument))) {
    await addCommands()
    program.help()
  } else if (rest.some((argument) => /^(-v|--version)$/i.test(argument))) console.log(VERSION)
  else if (!OWN_NAMES.test(programName())) await openParty(launch, programName(), rest)
  else if (hasDisplay) await openDesktop(argv, { flags, files: rest.filter(isFile) }, commandNames)
  else {
    const isForParty = (argument: string) => /^#|=/.test(argument)
    launch.files = rest.filter((argument) => isFile(argument) && !isForParty(argument))
    await checkConfigFiles(launch, commandNames)
    await openParty(launch, 'party', rest.filter(isFile).filter(isForParty))
  }
}

export async function runCb(argv: string[], commands: CommandLoaders): Promise<void> {
  // Output that nobody reads any more is not an error, as in `cb history | head` or when a terminal has hung up.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      if (codeOf(error) !== 'EPIPE' && codeOf(error) !== 'EIO') throw error
    })
  }

  await run(argv, commands).catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.refused
    else if (error instanceof Refusal) {
      printToStderr(error.message)
      process.exitCode = error instanceof Unreachable ? EXIT.failed : EXIT.refused
    } else throw error
  })
}
