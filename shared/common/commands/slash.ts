// How typed text becomes a command.
import { closest, distance } from 'fastest-levenshtein'
import { Refusal } from '../model/errors'
import { splitWord } from '../text/text'
import { COMMAND_IDS, commandOf, isAction, type ActionId } from './table'

export type Aliases = readonly (readonly [name: string, text: string])[]

export type Input = { type: 'speech'; text: string } | { type: 'command'; id: ActionId; text: string }

export const slashNamesOf = (id: ActionId): readonly string[] =>
  commandOf(id).slash ?? (id.startsWith('key.') ? [] : [id.replaceAll('.', '-')])

export const SLASH_COMMANDS: ReadonlyMap<string, ActionId> = new Map(
  COMMAND_IDS.filter(isAction).flatMap((id) => slashNamesOf(id).map((name) => [name, id] as const)),
)

/** "/msg NAME TEXT" */
export const usageOf = (id: ActionId): string =>
  `/${slashNamesOf(id)[0] ?? ''} ${commandOf(id).usage ?? ''}`.trim()

/** Names only the first word, since the rest may be a password. */
function unknown(name: string): Refusal {
  const short = name.slice(0, 32)
  const nearest = closest(short, [...SLASH_COMMANDS.keys()])
  const guess = short.length > 2 && distance(short, nearest) <= 2 ? ` Did you mean /${nearest}?` : ''
  return new Refusal(`/${short} is not a command.${guess} To send a line that starts with a slash, type two.`)
}

/** A stray space in front must not make a private message public. In several lines it is more likely code. */
export const isCommand = (typed: string): boolean => /^\/(?!\/)|^ +\/\w.*$/.test(typed)

/** An alias comes before a built-in command, and is not looked for again in its own text. */
export function parseInput(typed: string, aliases: Aliases = []): Input {
  if (!isCommand(typed)) return { type: 'speech', text: typed.replace(/^\/\//, '/') }
  const [word, text] = splitWord(typed)
  const name = word.slice(1).toLowerCase()
  const alias = aliases.find(([other]) => other === name)
  if (alias)
    return parseInput(
      `${alias[1]} ${text}`.trimEnd(),
      aliases.filter((other) => other !== alias),
    )
  const id = SLASH_COMMANDS.get(name)
  if (!id) throw unknown(name)
  return { type: 'command', id, text }
}
