// Every command of cb irc. Its help and docs/irc.md are made from this table.
import { CLIENT_COMMANDS, type ClientCommand } from '../../../../shared/common/commands/client/commands'
import { findSlashCommand, type SlashDialect } from '../../../../shared/common/commands/slash-parser'
import { padEnd } from '../../../terminal/columns'
import { showScreenfuls } from '../display/modal-views'
import { IRC_CHANNEL_COMMANDS } from './channels'
import type { IrcCommand, IrcCommandContext } from './command'
import { IRC_LOCAL_COMMANDS } from './local'
import { IRC_PEOPLE_COMMANDS } from './people'
import { IRC_SERVER_COMMANDS } from './server'

const SHARED_COMMANDS = Object.entries<ClientCommand>(CLIENT_COMMANDS).map(
  ([name, { usage, summary, run }]): [string, IrcCommand] => [
    name,
    { usage, summary, run: ({ runner }, text) => run(runner, text) },
  ],
)

function help({ session }: IrcCommandContext, word: string): Promise<void> | void {
  if (word !== '') {
    const { name, command } = findSlashCommand(IRC_DIALECT, word.replace(/^\//, ''))
    session.tell(`/${name} ${command.usage}\n${command.summary}.`)
    return
  }
  const usable = [...IRC_COMMANDS].filter(([, { run, share }]) => session.isOnIrc || run || share)
  return showScreenfuls(session, [
    '/help NAME shows how to use a command. PgUp and PgDn scroll the conversation.',
    ...usable.map(([each, { summary }]) => `${padEnd(each, 10)} ${summary}`),
  ])
}

export const IRC_COMMANDS: ReadonlyMap<string, IrcCommand> = new Map(
  [
    ...SHARED_COMMANDS,
    ...Object.entries({
      ...IRC_CHANNEL_COMMANDS,
      ...IRC_LOCAL_COMMANDS,
      ...IRC_PEOPLE_COMMANDS,
      ...IRC_SERVER_COMMANDS,
    }),
    ['help', { usage: '[COMMAND]', summary: 'List the commands, or explain one', run: help }] as [
      string,
      IrcCommand,
    ],
  ].sort(([a], [b]) => (a < b ? -1 : 1)),
)

export const IRC_DIALECT: SlashDialect<IrcCommand> = {
  commands: IRC_COMMANDS,
  synonyms: new Map([['privmsg', 'msg']]),
  aliasMayOmitSlash: true,
  allowsSpaceAfterSlash: true,
  describeUnknown: ({ word, suggestion }) =>
    `/${word} is not a command. ${suggestion ? `Did you mean /${suggestion}?` : '/help lists them.'}`,
}
