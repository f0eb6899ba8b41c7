import type { Command } from 'commander'
import { Refusal } from '../../shared/common/model/errors'
import { nickOf } from '../../shared/common/model/person'
import { parseServer } from '../../shared/node/irc/server'
import { requireKeyboard } from '../lib/console-input'
import { connectionOptionsFor, withIrcFlags, type IrcFlags } from '../lib/irc-options'
import { usableConfig, type Launch } from '../lib/launch'

type Word = string | undefined

export function addIrcCommand(program: Command, launch: Launch): void {
  withIrcFlags(program.command('irc').description('an IRC client; with no server, on the shared folder'))
    .argument('[NICK]', 'your handle by default')
    .argument('[SERVER]', 'a host, or HOST:PORT')
    .argument('[PORT]', '6667 by default')
    .option('--script <FILE>', "commands to run at the start, in place of the profile's ircrc")
    .action(async (nick: Word, host: Word, port: Word, flags: IrcFlags & { script?: string }) => {
      if (host === undefined && (/[.:]/.test(nick ?? '') || flags.tls || flags.ca || flags.sasl))
        throw new Refusal('Give a nick and then the server: cb irc NICK SERVER [PORT]')
      if (flags.script === undefined)
        requireKeyboard('Or give the commands through a pipe, or with --script.')
      const { runOnIrc, runOnShare } = await import('../programs/irc/run')
      if (host === undefined)
        return runOnShare(
          await usableConfig({ ...launch, flags: { ...launch.flags, handle: nick ?? launch.flags.handle } }),
          flags.script,
        )
      const options = await connectionOptionsFor([parseServer(host, port, flags.tls)], flags)
      const config = await usableConfig(launch)
      await runOnIrc(
        config,
        { ...options, nick: nickOf(nick ?? ''), username: 'cb', realName: 'CB Radio' },
        flags.script,
      )
    })
}
