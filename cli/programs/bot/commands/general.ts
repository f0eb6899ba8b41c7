// The commands that concern the bot itself.
import { localTime } from '../../../../shared/common/text/dates'
import { Refusal } from '../../../../shared/common/model/errors'
import { oneLine } from '../../../../shared/common/text/text'
import type { Network } from '../../../../shared/common/network/network'
import type { QueryAnswerer } from '../../../../shared/node/util/query-answerer'
import type { ShutdownRequest } from '../core/shutdown-request'
import type { Trigger } from '../core/trigger'
import { FRIEND, LEVELS, MASTER, NONE, USER, type ListFiles } from '../files/lists'
import type { DccChats } from '../messaging/dcc-chats'
import type { MessageSender } from '../messaging/message-sender'
import type { FloodGuard } from '../people/flood-guard'
import { botCommand, type BotCommand, type BotCommandInfo, type CommandCall } from './command'

/** What `help` and `alias` need of the command table, which in turn contains them. */
interface CommandLookup {
  readonly commandCharacter: string
  find(word: string): [name: string, command: BotCommandInfo] | undefined
  namesFor(level: number): string[]
  usageOf(name: string, command: BotCommandInfo): string
}

/** What `execute` and `loadscript` need of the script runner. */
interface ScriptLoader {
  execute(source: string, trigger: Trigger): string
  loadNamed(name: string, trigger: Trigger): string
}

export interface GeneralCommandDependencies {
  network: Network
  answerer: QueryAnswerer
  lists: ListFiles
  floodGuard: FloodGuard
  messages: MessageSender
  chats: DccChats
  commands: CommandLookup
  scripts: ScriptLoader
  shutdown: ShutdownRequest
}

type Call = CommandCall<GeneralCommandDependencies>

function help({ bot, level }: Call, name: string): string {
  const { commands } = bot
  if (name === '')
    return `Commands: ${commands.namesFor(level).join(' ')}. ${commands.commandCharacter}help NAME explains one.`
  const found = commands.find(name.replace(commands.commandCharacter, ''))
  if (!found) throw new Refusal('There is no such command.')
  return `${commands.usageOf(...found)}: ${found[1].summary}. Level: ${LEVELS[found[1].level] ?? ''}.`
}

async function alias({ bot }: Call, first: string, second: string): Promise<string> {
  const [name = '', old = ''] = (bot.commands.find(second) ? [first, second] : [second, first]).map((word) =>
    word.toLowerCase(),
  )
  const [target] = bot.commands.find(old) ?? []
  if (target === undefined)
    throw new Refusal('Neither name is a command. Give the new name, and then an existing command.')
  if (bot.commands.find(name)) throw new Refusal(`${name} is a command already.`)
  await bot.lists.aliases.change((entries) => [
    ...entries.filter(([other]) => other !== name),
    [name, target],
  ])
  return `${name} now does what ${target} does.`
}

function setFloodRate({ bot }: Call, rate: string): string {
  if (!/^\d{0,4}\.?\d+$/.test(rate) || Number(rate) === 0)
    throw new Refusal('Give a number of commands a second.')
  return `The flood rate is ${(bot.floodGuard.floodRate = Number(rate))} a second.`
}

export const BOT_GENERAL_COMMANDS: Record<string, BotCommand<GeneralCommandDependencies>> = {
  alias: botCommand(FRIEND, 'NEW OLD', 'Give a command another name', alias),
  dcclist: botCommand(FRIEND, '', 'List the DCC chats; on a share, the private conversations', ({ bot }) => {
    const rows = [...bot.chats.open].map(([address, { since }]) => `${address}, since ${localTime(since)}`)
    return rows.length > 0 ? rows : 'There is no chat.'
  }),
  die: botCommand(MASTER, '[REASON]', 'Stop the bot', ({ bot }, reason) => bot.shutdown.request(reason)),
  execute: botCommand(MASTER, 'SCHEME', 'Evaluate Scheme, and show its value', ({ bot, trigger }, source) =>
    bot.scripts.execute(source, trigger),
  ),
  help: botCommand(NONE, '[COMMAND]', 'List the commands that you may use, or explain one', help),
  loadscript: botCommand(
    MASTER,
    'FILE',
    'Load a script',
    ({ bot, trigger }, name) => `Loaded ${bot.scripts.loadNamed(name, trigger)}`,
  ),
  msg: botCommand(
    USER,
    'NICK TEXT',
    'Have the bot send a private message',
    ({ bot, trigger }, nick, text) => {
      if (/^[#&]|,/.test(nick))
        throw new Refusal('Give one nick. To write to a channel, use the say command.')
      return bot.messages.send(nick, { text }, trigger)
    },
  ),
  nick: botCommand(FRIEND, 'NAME', "Change the bot's nick", ({ bot }, nick) => bot.network.rename(nick)),
  setfloodrate: botCommand(
    FRIEND,
    'NUMBER',
    'Set how many commands a second one person may give',
    setFloodRate,
  ),
  setversion: botCommand(
    FRIEND,
    'TEXT',
    'Set the answer to CTCP VERSION',
    ({ bot }, text) => `The version is ${(bot.answerer.version = oneLine(text, 200))}`,
  ),
}
