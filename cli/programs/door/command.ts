// What the table of user commands and the table of leader commands have in common.
import { asTable } from '../../terminal/columns'
import type { CallContext } from './door'

export interface DoorCommand {
  /** What may follow the command's letter. If this is empty, nothing may. */
  usage: string
  summary: string
  run: (call: CallContext, text: string) => unknown
}

export const doorCommand = (usage: string, summary: string, run: DoorCommand['run']): DoorCommand => ({
  usage,
  summary,
  run,
})

/** @param prefix The character that starts each of these commands: a slash or a star. */
export const doorHelpRows = (prefix: string, commands: Record<string, DoorCommand>): string[] =>
  asTable(
    Object.entries(commands).map(([letter, { usage, summary }]) => [`  ${prefix}${letter}${usage}`, summary]),
  )
