// The files that an admin writes for party: partytab, chantab, and the lists of names.
import { CHANNELS, twoDigits } from '../model/channels'
import type { Problem } from '../config/parse'
import { Refusal } from '../model/errors'
import { toHandle } from '../model/handles'
import { splitLines } from '../text/text'
import { matchesWildcards } from '../text/wildcards'
import { parseOption, splitOptionList, type OptionChange, type Origin } from './options'

/** A program's name or a channel's pattern, with the options that follow it. */
export interface TableRow {
  key: string
  line: number
  changes: OptionChange[]
}

/**
 * Calls `read` for each line that is not blank or a comment. Each `Refusal` that it throws is returned as a
 * problem.
 */
export function parseEachLine(
  text: string,
  read: (line: string, number: number) => void,
  comment = /^#/,
): Problem[] {
  const problems: Problem[] = []
  for (const [index, line] of splitLines(text).entries()) {
    try {
      if (line.trim() !== '' && !comment.test(line.trim())) read(line.trim(), index + 1)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      problems.push({ line: index + 1, cause: error.message })
    }
  }
  return problems
}

/** A comment at the end of a line starts with a # that stands alone, outside any quotes. */
const withoutComment = (line: string): string =>
  line.replace(/('[^']*'|"[^"]*")|\s#(\s.*|$)/gs, (_, quoted?: string) => quoted ?? '')

/**
 * A wrong option is reported and skipped, and the rest of its line still counts. In a chantab "#5" is a channel, so
 * a comment there needs a space after its #.
 */
export function parseTable(
  text: string,
  kind: 'chantab' | 'partytab',
  file: Omit<Origin, 'line'>,
): { rows: TableRow[]; problems: Problem[] } {
  const rows: TableRow[] = []
  const wrongOptions: Problem[] = []
  const readRow = (content: string, line: number) => {
    const [key = '', ...words] = splitOptionList(withoutComment(content))
    const changes = words.flatMap((word) => {
      try {
        return [parseOption(word, kind, { ...file, line })]
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        wrongOptions.push({ line, cause: error.message })
        return []
      }
    })
    rows.push({ key, line, changes })
  }
  const problems = parseEachLine(text, readRow, kind === 'chantab' ? /^#([\s#]|$)/ : /^#/)
  return { rows, problems: [...problems, ...wrongOptions] }
}

/** The names by which a chantab can refer to a channel. The site's first channel can also be called "party". */
export type ChannelSpellings = (channel: number) => string[]

export const spellingsFor =
  (names: Readonly<Record<number, string>>, first: number): ChannelSpellings =>
  (channel) => {
    const isParty = channel === first && !Object.values(names).some((name) => /^party$/i.test(name))
    return [String(channel), twoDigits(channel), names[channel] ?? '', isParty ? 'party' : ''].filter(Boolean)
  }

/** The first row whose pattern matches one of a channel's names. */
export const firstMatchingRow = (
  rows: readonly TableRow[],
  spellings: readonly string[],
): TableRow | undefined =>
  rows.find(({ key }) =>
    spellings.some((name) => [name, `#${name}`].some((each) => matchesWildcards(key, each, { sets: true }))),
  )

/** Reports the rows that apply to no channel, since they are probably mistakes. */
export function reportUnusedRows(rows: readonly TableRow[], spellingsOf: ChannelSpellings): Problem[] {
  const used = new Set(CHANNELS.map((channel) => firstMatchingRow(rows, spellingsOf(channel))))
  return rows
    .filter((row) => !used.has(row) && row.key !== '*')
    .map((row) => ({
      line: row.line,
      cause: CHANNELS.some((channel) => firstMatchingRow([row], spellingsOf(channel)))
        ? `"${row.key}" is never reached, since the first line that matches a channel counts.`
        : `"${row.key.slice(0, 64)}" matches no channel's number or name.`,
    }))
}

/** Parses the file of `mapname=`, in which a line has a handle or a fingerprint, and then the name to give it. */
export function parseNameMap(text: string): { names: [string, string][]; problems: Problem[] } {
  const names: [string, string][] = []
  const problems = parseEachLine(text, (line) => {
    const [real = '', alias, more] = line.includes('"') ? splitOptionList(line) : line.split(/\s+/)
    if (alias === undefined || more !== undefined)
      throw new Refusal(
        'A line needs a handle and the name to give it. Put a name with spaces in double quotes.',
      )
    names.push([real, toHandle(alias)])
  })
  return { names, problems }
}

/** Parses the file of `randname=`, which has a name on each line. A colon ends the name, as in a password file. */
export function parseNameList(text: string): string[] {
  const names: string[] = []
  parseEachLine(text, (line) => line.startsWith(':') || names.push(toHandle(line.replace(/:.*/, ''))))
  return names
}
