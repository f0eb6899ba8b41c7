// Every command of cb irc. Its help and docs/irc.md are made from this table.
import { CLIENT_COMMANDS, type ClientCommand } from '../../../../shared/common/commands/client/commands'
import { findSlashCommand, type SlashDialect } from '../../../../shared/common/commands/slash-parser'
import { padEnd } from '../../../terminal/columns'
import { showPages } from '../overlays'
import { CHANNEL_COMMANDS } from './channels'
import type { Command, Context } from './command'
import { LOCAL_COMMANDS } from './local'
import { PEOPLE_COMMANDS } from './people'
import { SERVER_COMMANDS } from './server'

const SHARED_COMMANDS = Object.entries<ClientCommand>(CLIENT_COMMANDS).map(
  ([name, { usage, summary, run }]): [string, Command] => [
    name,
    { usage, summary, run: ({ client }, text) => run(client, text) },
  ],
)

function help({ chat }: Context, word: string): Promise<void> | void {
  if (word !== '') {
    const { name, command } = findSlashCommand(IRC_DIALECT, word.replace(/^\//, ''))
    chat.tell(`/${name} ${command.usage}\n${command.summary}.`)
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

export const IRC_DIALECT: SlashDialect<Command> = {
  commands: IRC_COMMANDS,
  synonyms: new Map([['privmsg', 'msg']]),
  aliasMayOmitSlash: true,
  allowsSpaceAfterSlash: true,
  describeUnknown: ({ word, suggestion }) =>
    `/${word} is not a command. ${suggestion ? `Did you mean /${suggestion}?` : '/help lists them.'}`,
}
