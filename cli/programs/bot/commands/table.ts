// Every command of the bot. Its help and the table in docs/bot.md are made from these.
import { splitWord } from '../../../../shared/common/text/text'
import type { ListFiles } from '../files/lists'
import { BOT_CHANNEL_COMMANDS, type ChannelCommandDependencies } from './channels'
import type { BotCommand, BotCommandInfo } from './command'
import { BOT_GENERAL_COMMANDS, type GeneralCommandDependencies } from './general'
import { BOT_LIST_COMMANDS, type ListCommandDependencies } from './lists'
import { BOT_SERVER_COMMANDS, type ServerCommandDependencies } from './servers'

export type BotCommandDependencies = ChannelCommandDependencies &
  GeneralCommandDependencies &
  ListCommandDependencies &
  ServerCommandDependencies

export type AnyBotCommand = BotCommand<BotCommandDependencies>

export const BUILT_IN_COMMANDS: ReadonlyMap<string, AnyBotCommand> = new Map(
  Object.entries<AnyBotCommand>({
    ...BOT_CHANNEL_COMMANDS,
    ...BOT_GENERAL_COMMANDS,
    ...BOT_LIST_COMMANDS,
    ...BOT_SERVER_COMMANDS,
  }).sort(([a], [b]) => (a < b ? -1 : 1)),
)

/** In private these commands need no command character, so that a password is not taken for chat. */
const BARE_COMMANDS = /^(ident|password|help)$/

/** The commands of a running bot, which scripts can add to and change. It recognizes them in a line. */
export class BotCommandTable {
  readonly all = new Map(BUILT_IN_COMMANDS)

  constructor(
    readonly commandCharacter: string,
    private readonly aliases: ListFiles['aliases'],
    private readonly isOnIrc: boolean,
  ) {}

  /** Finds a command by its name or by an alias. */
  find(word: string): [name: string, command: AnyBotCommand] | undefined {
    const typed = word.toLowerCase()
    const name = this.all.has(typed) ? typed : (new Map(this.aliases.entries).get(typed) ?? '')
    const command = this.all.get(name)
    return command && [name, command]
  }

  namesFor(level: number): string[] {
    return [...this.all]
      .flatMap(([name, command]) =>
        command.level <= level && (!command.isForIrc || this.isOnIrc) ? name : [],
      )
      .sort()
  }

  usageOf(name: string, { needsChannel, usage }: BotCommandInfo): string {
    return [this.commandCharacter + name, needsChannel && '[#CHANNEL]', usage].filter(Boolean).join(' ')
  }

  isCommand(text: string, isToBot: boolean): boolean {
    return this.parse(text, isToBot) !== undefined
  }

  /** Whether a line is a command with a password in it. Such a line must not reach a hook, a spy or the log. */
  hasPassword(text: string): boolean {
    const [name = '', , rest = ''] = this.parse(text, true) ?? []
    return (
      /^(ident|password)$/.test(name) ||
      ({ adduser: 7, addserver: 3 }[name] ?? Infinity) <= rest.split(/\s+/).length
    )
  }

  parse(text: string, isToBot: boolean): [name: string, command: AnyBotCommand, rest: string] | undefined {
    const [word, rest] = splitWord(text)
    const isMarked = text.startsWith(this.commandCharacter)
    const found =
      isMarked || (isToBot && BARE_COMMANDS.test(word.toLowerCase()))
        ? this.find(word.slice(isMarked ? this.commandCharacter.length : 0))
        : undefined
    return found && [...found, rest]
  }
}
