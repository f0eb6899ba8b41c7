// The desktop app's slash commands: their names, and its dialect of the parser.
import { hasExtraSlash, isCommand } from '../text/slashes'
import { splitWord } from '../text/text'
import { isMeantAsCommand, parseSlashInput, type Aliases, type SlashDialect } from './slash-parser'
import { COMMAND_IDS, commandOf, isAction, type ActionId } from './table'

export type Input = { type: 'speech'; text: string } | { type: 'command'; id: ActionId; text: string }

export const slashNamesOf = (id: ActionId): readonly string[] =>
  commandOf(id).slash ?? (id.startsWith('key.') ? [] : [id.replaceAll('.', '-')])

export const SLASH_COMMANDS: ReadonlyMap<string, ActionId> = new Map(
  COMMAND_IDS.filter(isAction).flatMap((id) => slashNamesOf(id).map((name) => [name, id] as const)),
)

/** How a command is typed, such as "/msg NAME TEXT". */
export const usageOf = (id: ActionId): string =>
  `/${slashNamesOf(id)[0] ?? ''} ${commandOf(id).usage ?? ''}`.trim()

const APP_DIALECT: SlashDialect<ActionId> = {
  commands: SLASH_COMMANDS,
  describeUnknown: ({ name, suggestion }) =>
    `/${name} is not a command.${suggestion ? ` Did you mean /${suggestion}?` : ''} To send a line that starts with a slash, type two.`,
}

/** Throws a `Refusal` for a command that is not known. */
export function parseInput(typed: string, aliases: Aliases = []): Input {
  const input = parseSlashInput(APP_DIALECT, typed, aliases)
  return input.type === 'speech' ? input : { type: 'command', id: input.command, text: input.text }
}

/**
 * Whether a line that was pasted is said as it stands, although it would not be if it were typed. Only someone who types
 * two slashes means one, and nobody pastes "/tmp is full" as a command.
 */
export function isSpeechWhenPasted(pasted: string, aliases: Aliases = []): boolean {
  if (!isCommand(pasted)) return hasExtraSlash(pasted)
  const word = splitWord(pasted)[0].slice(1).toLowerCase()
  return !aliases.some(([name]) => name === word) && !isMeantAsCommand(APP_DIALECT, word)
}
