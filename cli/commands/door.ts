import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { InvalidArgumentError, type Command } from 'commander'
import { findChannel } from '../../shared/common/model/channels'
import { channelNames, defaultChannels } from '../../shared/common/config/settings'
import { Refusal } from '../../shared/common/model/errors'
import { MAX_CALLERS } from '../../shared/common/model/limits'
import { hashPassword } from '../../shared/node/crypto/password'
import { CHANNEL_OPTION, parseCount, parsePort, collectRepeated } from '../lib/options'
import { printRows } from '../lib/output'
import { askNewPassword } from '../lib/passwords'
import { usableConfig, configForProgram, type Launch } from '../lib/launch'

interface Options {
  port: number
  host: string
  dir?: string
  channel?: string
  name: string
  callers?: number
  module: string[]
  setup?: true
  hash?: true
}

function parseCallers(text: string): number {
  const count = parseCount(text)
  if (count < 1 || count > MAX_CALLERS) throw new InvalidArgumentError(`It must be from 1 to ${MAX_CALLERS}.`)
  return count
}

async function run(launch: Launch, options: Options): Promise<void> {
  if (options.hash) {
    const password = process.env.CBPASSWORD || (await askNewPassword('Password: '))
    if (password === '') throw new Refusal('No password was given.')
    return printRows([await hashPassword(password)])
  }
  const room = resolve(options.dir ?? join(homedir(), 'mcm', String(options.port)))
  const userConfig = await usableConfig(launch)
  const config = await configForProgram(userConfig, room, options.name)
  const { settings } = config
  if (options.setup)
    return (await import('../programs/door/setup')).setUpRoom(
      config,
      room,
      userConfig.settings.Handle.value.replace(/^[^\p{L}]+|[:,[\]*?]/gu, '') || 'leader',
    )
  const channel =
    options.channel === undefined
      ? defaultChannels(settings)[0]
      : findChannel(options.channel, channelNames(settings))
  await (
    await import('../programs/door/run')
  ).runDoor(config, { ...options, room, channel, modules: options.module })
}

export function addDoorCommand(program: Command, launch: Launch): void {
  program
    .command('door')
    .description('let telnet callers into a channel, until interrupted')
    .option('--port <P>', 'the port to listen on', parsePort, 7000)
    .option('--host <ADDRESS>', 'the address to listen on; telnet is not encrypted', '127.0.0.1')
    .option('--dir <ROOM>', "the room's folder; by default mcm/P in your home folder")
    .option(CHANNEL_OPTION, 'the channel, by number or name')
    .option('--name <HANDLE>', 'what the door is called beside its callers', 'Door')
    .option('--callers <N>', 'how many at once; 200 by default', parseCallers)
    .option('--module <NAME>', "a personality module: a file, or one of the room's", collectRepeated, [])
    .option('--setup', "write the room's files, and stop")
    .option('--hash', 'print a password as mcm-accts should have it, and stop')
    .action((options: Options) => run(launch, options))
}
