// Tells speech from a slash command, for the desktop app and for cb irc. Each brings its own commands in a dialect.
import { closest, distance } from 'fastest-levenshtein'
import { Refusal } from '../model/errors'
import { hasExtraSlash, isCommand } from '../text/slashes'
import { splitWord } from '../text/text'

const MAX_QUOTED_CHARACTERS = 32

export type Aliases = readonly (readonly [name: string, text: string])[]

/** Only the first word of the line is given, since the rest may be a password. */
interface UnknownCommand {
  /** As it was typed, without the slash. */
  word: string
  /** The same word in lower case. */
  name: string
  /** The command that was probably meant, if there is one. */
  suggestion?: string
}

export interface SlashDialect<Command> {
  /** By name, in lower case. */
  commands: ReadonlyMap<string, Command>
  /** Further names that are accepted but never suggested, each with the name that it stands for. */
  synonyms?: ReadonlyMap<string, string>
  /** An alias whose text starts with the name of a command runs that command, even without a slash. */
  aliasMayOmitSlash?: boolean
  /** "/ join" means "/join". */
  allowsSpaceAfterSlash?: boolean
  describeUnknown: (unknown: UnknownCommand) => string
}

type ParsedInput<Command> =
  { type: 'speech'; text: string } | { type: 'command'; name: string; command: Command; text: string }

const sortedLetters = (word: string): string => Array.from(word).sort().join('')

/**
 * Whether the first word of pasted text is a command, rightly spelled or not. A mistyped /msg must not be made public,
 * but most short words are two letters away from some command, so these must be nearer.
 */
export function isMeantAsCommand<Command>(
  { commands, synonyms }: SlashDialect<Command>,
  word: string,
): boolean {
  const typed = word.toLowerCase().slice(0, MAX_QUOTED_CHARACTERS)
  return [...commands.keys(), ...(synonyms?.keys() ?? [])].some(
    (name) =>
      distance(typed, name) <= (typed.length > 4 ? 2 : 1) || sortedLetters(typed) === sortedLetters(name),
  )
}

/** Looks up a word that has no slash in front. Throws a `Refusal` if the dialect has no such command. */
export function findSlashCommand<Command>(
  { commands, synonyms, describeUnknown }: SlashDialect<Command>,
  word: string,
): { name: string; command: Command } {
  const name = synonyms?.get(word.toLowerCase()) ?? word.toLowerCase()
  const command = commands.get(name)
  if (command !== undefined) return { name, command }
  const start = name.slice(0, MAX_QUOTED_CHARACTERS)
  const nearest = closest(start, [...commands.keys()])
  const suggestion = start.length > 2 && distance(start, nearest) <= 2 ? nearest : undefined
  throw new Refusal(describeUnknown({ word: word.slice(0, MAX_QUOTED_CHARACTERS), name: start, suggestion }))
}

/**
 * A second slash in front of a command makes it speech. An alias wins over a command of the same name, and is
 * expanded only once in a line, so it can call that command and cannot loop.
 */
export function parseSlashInput<Command>(
  dialect: SlashDialect<Command>,
  typed: string,
  aliases: Aliases,
): ParsedInput<Command> {
  const line = dialect.allowsSpaceAfterSlash ? typed.replace(/^\/\s+/, '/') : typed
  const [slashAndWord, text] = splitWord(line)
  const word = slashAndWord.slice(1)
  const alias = aliases.find(([name]) => name === word.toLowerCase())
  // An alias may have a name that no command could have.
  if (!isCommand(typed) && !(alias && /^\/[^/]/.test(typed)))
    return { type: 'speech', text: hasExtraSlash(typed) ? typed.slice(1) : typed }
  if (!alias) {
    const isPastedText = typed.trim().includes('\n') && !isMeantAsCommand(dialect, word)
    return isPastedText
      ? { type: 'speech', text: typed }
      : { type: 'command', ...findSlashCommand(dialect, word), text }
  }

  const [, expansion] = alias
  const needsSlash = dialect.aliasMayOmitSlash && dialect.commands.has(splitWord(expansion)[0].toLowerCase())
  return parseSlashInput(
    dialect,
    `${needsSlash ? '/' : ''}${expansion} ${text}`.trimEnd(),
    aliases.filter((other) => other !== alias),
  )
}
