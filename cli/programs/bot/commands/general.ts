import { localTime } from '../../../../shared/common/text/dates'
import { Refusal } from '../../../../shared/common/model/errors'
import { oneLine } from '../../../../shared/common/text/text'
import { FRIEND, LEVELS, MASTER, NONE, USER } from '../lists'
import { command, type Call, type Command } from './command'

function help({ bot, level }: Call, name: string): string {
  const { commands, parts } = bot
  if (name === '')
    return `Commands: ${commands.namesFor(level).join(' ')}. ${parts.conf.cmdchar}help NAME explains one.`
  const found = commands.find(name.replace(parts.conf.cmdchar, ''))
  if (!found) throw new Refusal('There is no such command.')
  return `${commands.usageOf(...found)}: ${found[1].summary}. Level: ${LEVELS[found[1].level] ?? ''}.`
}

async function alias({ bot }: Call, first: string, second: string): Promise<string> {
  const [name = '', old = ''] = (bot.commands.find(second) ? [first, second] : [second, first]).map((word) =>
    word.toLowerCase(),
  )
  const [target] = bot.commands.find(old) ?? []
  if (target === undefined) throw new Refusal('Neither of those is a command.')
  if (bot.commands.find(name)) throw new Refusal(`${name} is a command already.`)
  await bot.parts.lists.aliases.change((entries) => [
    ...entries.filter(([other]) => other !== name),
    [name, target],
  ])
  return `${name} now does what ${target} does.`
}

function setFloodRate({ bot }: Call, rate: string): string {
  if (!/^\d{0,4}\.?\d+$/.test(rate) || Number(rate) === 0)
    throw new Refusal('Give a number of commands a second.')
  return `The flood rate is ${(bot.guard.floodRate = Number(rate))} a second.`
}

export const GENERAL_COMMANDS: Record<string, Command> = {
  alias: command(FRIEND, 'NEW OLD', 'Give a command another name', alias),
  dcclist: command(FRIEND, '', 'List the DCC chats; on a share, the private conversations', ({ bot }) => {
    const rows = [...bot.chats.open].map(([address, { since }]) => `${address}, since ${localTime(since)}`)
    return rows.length > 0 ? rows : 'There is no chat.'
  }),
  die: command(MASTER, '[REASON]', 'Stop the bot', ({ bot }, reason) => {
    bot.farewell = reason || bot.farewell
    bot.death.open()
  }),
  execute: command(MASTER, 'SCHEME', 'Evaluate Scheme, and show its value', ({ bot, cause }, source) =>
    bot.scripts.execute(source, cause),
  ),
  help: command(NONE, '[COMMAND]', 'List the commands that you may use, or explain one', help),
  loadscript: command(
    MASTER,
    'FILE',
    'Load a script',
    ({ bot, cause }, name) => `Loaded ${bot.scripts.loadNamed(name, cause)}`,
  ),
  msg: command(USER, 'NICK TEXT', 'Have the bot send a private message', ({ bot, cause }, nick, text) => {
    if (/^[#&]|,/.test(nick)) throw new Refusal('Give one nick. For a channel there is say.')
    return bot.send(nick, { text }, cause)
  }),
  nick: command(FRIEND, 'NAME', "Change the bot's nick", ({ bot }, nick) => bot.network.rename(nick)),
  setfloodrate: command(FRIEND, 'NUMBER', 'Set how many commands a second one person may give', setFloodRate),
  setversion: command(
    FRIEND,
    'TEXT',
    'Set the answer to CTCP VERSION',
    ({ bot }, text) => `The version is ${(bot.parts.answerer.version = oneLine(text, 200))}`,
  ),
}
