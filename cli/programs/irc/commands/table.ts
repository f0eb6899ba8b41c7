// Every command of cb irc. Its help and docs/irc.md are made from this table.
import { closest, distance } from 'fastest-levenshtein'
import {
  checkUsage,
  CLIENT_COMMANDS,
  type ClientCommand,
} from '../../../../shared/common/commands/client/commands'
import { Refusal } from '../../../../shared/common/model/errors'
import { splitWord } from '../../../../shared/common/text/text'
import { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import { Station } from '../../../../shared/node/station/station'
import { padEnd } from '../../../terminal/columns'
import { showPages } from '../overlays'
import { CHANNEL_COMMANDS } from './channels'
import type { Command, Context } from './command'
import { LOCAL_COMMANDS } from './local'
import { PEOPLE_COMMANDS, sendTo } from './people'
import { SERVER_COMMANDS } from './server'

const SHARED_COMMANDS = Object.entries<ClientCommand>(CLIENT_COMMANDS).map(
  ([name, { usage, summary, run }]): [string, Command] => [
    name,
    { usage, summary, run: ({ client }, text) => run(client, text) },
  ],
)

function help({ chat }: Context, name: string): Promise<void> | void {
  if (name !== '') {
    const [found, { usage, summary }] = commandCalled(name.replace(/^\//, ''))
    chat.tell(`/${found} ${usage}\n${summary}.`)
    return
  }
  const usable = [...IRC_COMMANDS].filter(([, { run, share }]) => chat.isOnIrc || run || share)
  return showPages(chat, [
    '/help NAME shows how to write one. PgUp and PgDn read back.',
    ...usable.map(([each, { summary }]) => `${padEnd(each, 10)} ${summary}`),
  ])
}

export const IRC_COMMANDS: ReadonlyMap<string, Command> = new Map(
  [
    ...SHARED_COMMANDS,
    ...Object.entries({ ...CHANNEL_COMMANDS, ...LOCAL_COMMANDS, ...PEOPLE_COMMANDS, ...SERVER_COMMANDS }),
    ['help', { usage: '[COMMAND]', summary: 'List the commands, or explain one', run: help }] as [
      string,
      Command,
    ],
  ].sort(([a], [b]) => (a < b ? -1 : 1)),
)

/** Only the first word is repeated in an error, since the rest may be a password. */
function commandCalled(word: string): [string, Command] {
  const name = word.toLowerCase().replace(/^privmsg$/, 'msg')
  const command = IRC_COMMANDS.get(name)
  if (command) return [name, command]
  const nearest = closest(name.slice(0, 32), [...IRC_COMMANDS.keys()])
  throw new Refusal(
    `/${word.slice(0, 32)} is not a command.${name.length > 2 && distance(name.slice(0, 32), nearest) <= 2 ? ` Did you mean /${nearest}?` : ' /help lists them.'}`,
  )
}

/** An alias comes before a command, and is not looked for again in its own text. */
export async function runLine(
  context: Context,
  line: string,
  aliases = context.chat.habits.aliases,
): Promise<void> {
  const { chat } = context
  if (line.trim() === '') return
  if (!/^\/(?!\/)|^ +\/\w.*$/.test(line))
    return sendTo(context, chat.query ?? '*', { text: line.replace(/^\/\//, '/') })
  const [word, text] = splitWord(line.trimStart().slice(1))
  const alias = aliases.find(([name]) => name === word.toLowerCase())
  if (alias) {
    const slash = IRC_COMMANDS.has(splitWord(alias[1])[0].toLowerCase()) ? '/' : ''
    return runLine(
      context,
      `${slash}${alias[1]} ${text}`.trimEnd(),
      aliases.filter((other) => other !== alias),
    )
  }
  const [name, { usage, run, irc, share }] = commandCalled(word)
  const { network } = chat
  if (!run && !share && !chat.isOnIrc) throw new Refusal(`/${name} asks an IRC server, and a share has none.`)
  checkUsage(name, usage, text)
  if (run) await run(context, text)
  else if (network instanceof IrcNetwork) await irc?.({ ...context, irc: network }, text)
  else if (network instanceof Station) await share?.({ ...context, station: network }, text)
}
