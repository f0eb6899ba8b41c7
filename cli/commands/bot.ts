import type { Command } from 'commander'
import { confCandidates, findConf, type BotConfFlags } from '../programs/bot/files/paths'
import { usableConfig, type Launch } from '../lib/launch'

interface Options extends BotConfFlags {
  background: boolean
  debug?: true
  debugScripts?: true
  setup?: true
}

async function run(launch: Launch, options: Options): Promise<void> {
  if (options.setup)
    return (await import('../programs/bot/setup')).setUpBot(
      await usableConfig(launch),
      confCandidates(options)[0],
    )
  const confPath = await findConf(options)
  if (options.background && !options.debug)
    return (await import('../programs/bot/background')).startInBackground()
  const { runBot } = await import('../programs/bot/run')
  await runBot(await usableConfig(launch), {
    confPath,
    isDebugging: options.debug === true,
    showsBacktraces: options.debugScripts === true,
    onReady: (warnings) => process.connected && process.send?.(warnings),
  })
}

export function addBotCommand(program: Command, launch: Launch): void {
  program
    .command('bot')
    .description('run a bot that is scripted in Scheme, on the shared folder or on IRC')
    .option('-b, --no-background', 'stay in the foreground, and print the log')
    .option('-f, --config-file <FILE>', 'use this file in place of bot.conf')
    .option('-d, --config-dir <FOLDER>', 'look for the config file in this folder')
    .option(
      '-c, --config <NAME>',
      'use the folder of this name in ~/.bobotpp/config, or else in /etc/bobotpp',
    )
    .option('-s, --sys-config <NAME>', 'the same as -c')
    .option('-u, --user-config <NAME>', 'the same as -c')
    .option('-D, --debug', 'as -b, and also print what the network sends')
    .option('-S, --debug-scripts', "add a backtrace to scripts' errors")
    .option('--setup', 'write a working folder with you as master, and stop')
    .action((options: Options) => run(launch, options))
}
