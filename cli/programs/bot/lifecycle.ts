import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { DEFAULT_CHANNEL } from '../../../shared/common/model/channels'
import { messageOf, Refusal } from '../../../shared/common/model/errors'
import { problemIn } from '../../../shared/node/config/file'
import { DEAD_SHARE_WAIT_MS } from '../../../shared/node/share/dead-share-wait'
import { waitAtMost } from '../../../shared/node/util/waiting'
import { removeFile } from '../../../shared/node/util/portable-fs'
import { createBot, type BotConfiguration, type BotConnection } from './bot'
import { ownNickOn } from './core/bot-network'

export interface BotStartup {
  confPath: string
  stateFolder: string
  warnings: string[]
  /** Called once the bot runs, with the warnings and script errors that the person who started it should see. */
  onReady: (warnings: string[]) => void
}

/**
 * Starts a bot, and resolves when it has been told to stop and has stopped.
 * @param connect Brings the network up. It is called after the channels have been asked for.
 */
export async function runUntilStopped(
  configuration: BotConfiguration,
  connection: BotConnection,
  startup: BotStartup,
  connect: () => Promise<unknown>,
): Promise<void> {
  const { conf, saved, store, log } = configuration
  const { network, irc } = connection
  const bot = createBot(configuration, connection)
  const channels = conf.channels.map(({ name, key, line }) => {
    try {
      return { channel: network.channelCalled(name), key }
    } catch (error) {
      throw new Refusal(problemIn(startup.confPath, { line, cause: messageOf(error) }))
    }
  })
  if (channels.length === 0 && !irc) channels.push({ channel: DEFAULT_CHANNEL, key: undefined })
  bot.listen()
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => bot.shutdown.request())
  process.on('SIGHUP', () =>
    irc ? void irc.connection.connect(undefined, 'Reconnecting') : bot.shutdown.request(),
  )

  const pidFile = join(startup.stateFolder, 'pid')
  await writeFile(pidFile, `${process.pid}\n`)
  for (const { channel, key } of channels) bot.joiner.join(channel, key)
  // Connecting goes into the queue first, so that whatever a script says while it loads waits for the network.
  const connected = Promise.resolve().then(connect)
  bot.queue.add(() => connected)
  const problems = bot.startScripts()
  startup.warnings.forEach(log)
  await waitAtMost(3 * DEAD_SHARE_WAIT_MS, connected)
  log(`${ownNickOn(network)} is running.`)
  startup.onReady([...startup.warnings, ...problems])

  await bot.shutdown.requested
  bot.stop()
  await waitAtMost(3 * DEAD_SHARE_WAIT_MS, bot.queue.settle())
  await network.close(bot.shutdown.farewell)
  await Promise.all([saved.flush(), store.flush(), removeFile(pidFile)])
  log('Stopped.')
}
