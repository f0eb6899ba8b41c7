import { join as joinPath } from 'node:path'
import { defaultChannels } from '../../../shared/common/config/settings'
import { Refusal } from '../../../shared/common/model/errors'
import type { Network } from '../../../shared/common/network/network'
import type { Config } from '../../../shared/node/config/load'
import { IrcNetwork } from '../../../shared/node/irc/irc-network'
import { spellServer } from '../../../shared/node/irc/server'
import type { WireOptions } from '../../../shared/node/irc/wire'
import { exists } from '../../../shared/node/util/portable-fs'
import { VERSION } from '../../../shared/node/config/installation'
import { EXIT } from '../../lib/exit'
import { withStation } from '../../lib/session'
import { Keyboard } from '../../terminal/keyboard'
import { Chat } from './chat'
import { join } from './commands/channels'
import type { Context } from './commands/command'
import { eventShower } from './events'
import { clientFor } from './host'
import { readKeys } from './keys'
import { describeReply, isError } from './replies'
import { FULL_SCREEN } from './screen'

/** For the clock, and for those named with /notify. */
const TICK_MS = 15_000

/** @param start Brings the network up. Typed lines wait for it. */
async function attend(
  network: Network,
  config: Config,
  script: string | undefined,
  start: (context: Context) => Promise<unknown>,
): Promise<Chat> {
  const keyboard = new Keyboard(FULL_SCREEN)
  const chat = new Chat(network, config, keyboard)
  const client = clientFor(chat)
  const context = { chat, client }
  keyboard.onResume = () => chat.screen.repaint()
  network.subscribe(eventShower(chat, client))
  const ticking = setInterval(() => {
    chat.screen.update()
    client.checkWatched().catch(() => undefined)
  }, TICK_MS)

  const own = joinPath(config.profile, 'ircrc')
  const ready = start(context)
    .then(async () => {
      const path = script ?? ((await exists(own)) ? own : undefined)
      if (path !== undefined) await client.runScript(path)
    })
    .catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error
      chat.complain(error)
      if (!process.stdin.isTTY) process.exitCode = EXIT.refused
    })
  try {
    await readKeys(context, ready)
    return chat
  } finally {
    clearInterval(ticking)
    client.stop()
    chat.subprocess.stop()
    chat.screen.stop()
    keyboard.release()
    await chat.logfile?.close()
  }
}

export async function runOnIrc(config: Config, options: WireOptions, script?: string): Promise<void> {
  const irc = new IrcNetwork(options, `cb irc, of CB Radio ${VERSION}`)
  const { farewell } = await attend(irc, config, script, async ({ chat }) => {
    irc.onMessage((message, _, isAskedFor) => {
      const text = isAskedFor ? undefined : describeReply(message)
      if (text !== undefined && isError(message)) chat.complain(text)
      else if (text !== undefined) chat.tell(text)
      if (message.command === 'MODE' && message.params[0] === irc.me.handle)
        chat.tell(`Your modes change by ${message.params.slice(1).join(' ')}`)
    })
    chat.tell(`Connecting to ${options.servers.map(spellServer).join()}`)
    await irc.wire.connect()
    await irc.firstOutcome()
    if (irc.wire.hasGivenUp)
      chat.tell('That will not get better by itself. /server tries again, and /quit leaves.')
  })
  // The answers to piped commands are still on their way.
  if (!process.stdin.isTTY) await irc.wire.exchange([], /^$/).catch(() => (process.exitCode = EXIT.failed))
  await irc.close(farewell)
}

export function runOnShare(config: Config, script?: string): Promise<void> {
  const [channel] = defaultChannels(config.settings)
  const early: string[] = []
  return withStation(
    config,
    [channel],
    async (station) => {
      await attend(station, config, script, async (context) => {
        for (const text of [...early, ...config.warnings, config.settings.Motd.value].filter(Boolean))
          context.chat.tell(text)
        await station.goOnAir([channel])
        await join(context, String(channel))
      })
    },
    {
      listener(event) {
        if (event.type === 'notice' && early.length < 20) early.push(event.text)
      },
    },
  )
}
