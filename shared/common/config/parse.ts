// The grammar of a config file: lines of Keyword=Value, with comments and quotes.
import { Refusal } from '../model/errors'
import { splitLines } from '../text/text'
import { explainUnknownKeyword, findKeyword, definitionOf } from './keywords'
import type { Keyword, Values } from './settings'
import type { ValueSyntax } from './value-types'

export interface Entry {
  keyword: Keyword
  value: Values[Keyword]
  line: number
}

export interface Problem {
  line: number
  cause: string
}

/** Comments as DOS, Windows and Unix people write them, and INI section headings. */
const IGNORED = /^($|[;#']|\/\/|::|rem(\s|$)|\[[^\]]*\]\s*($|[;#]))/i

/**
 * "Sales #1" and "Bandit ;-)" are names. So in a value that can be a name, a ; or # starts a comment only after a
 * space, and only if what follows it looks like prose.
 */
const TRAILING_COMMENT = { word: /[;#].*/s, other: /(^|\s)(;(?=$|[\s\p{L}])|#(?=\s)).*/su }

/** Curly quotes count too, because word processors and mail programs put them in place of straight ones. */
const QUOTED = /^(?:"(.*?)"|'(.*?)'|[“„](.*?)[”“]|‘(.*?)’)\s*(?:[;#].*)?$/s

/** Takes the quotes and any comment off the right side of a line. A backslash is never an escape here. */
function bareValue(text: string, syntax: ValueSyntax): string {
  if (syntax === 'command') return text
  const quoted = QUOTED.exec(text)
  if (quoted) return quoted.slice(1).join('')
  if (/^"[^"]*$/.test(text)) throw new Refusal('Its opening quote has no closing one.')
  return text.replace(syntax === 'word' ? TRAILING_COMMENT.word : TRAILING_COMMENT.other, '').trim()
}

/** Returns undefined for a comment or an empty line. Throws a `Refusal` for a line that has a mistake. */
export function parseLine(rawLine: string): Omit<Entry, 'line'> | undefined {
  const line = rawLine.trim()
  if (IGNORED.test(line)) return undefined

  const equals = line.indexOf('=')
  if (equals < 0) throw new Refusal('It has no "=". Write it as Keyword=Value.')
  const word = line.slice(0, equals).trim()
  const keyword = findKeyword(word)
  if (keyword === undefined) throw new Refusal(explainUnknownKeyword(word))

  const { read, syntax } = definitionOf(keyword)
  try {
    return { keyword, value: read(bareValue(line.slice(equals + 1).trim(), syntax)) }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    // A Lock= line with a mistake still sets something: see `validLocksIn`.
    const outcome = keyword === 'Lock' ? 'has a mistake' : 'was not set'
    throw new Refusal(`${keyword} ${outcome}. ${error.message}`)
  }
}

/** Returns the valid keywords of a Lock= line, because one misspelt keyword must not unlock the others. */
function validLocksIn(rawLine: string): string {
  const items = /^\s*lock\s*=([^;#]*)/i.exec(rawLine)?.[1]?.split(',') ?? []
  const read = (item: string) => {
    try {
      return String(definitionOf('Lock').read(item))
    } catch {
      return ''
    }
  }
  return items.map(read).filter(Boolean).join(', ')
}

export function parseConfig(text: string): { entries: Entry[]; problems: Problem[] } {
  const entries: Entry[] = []
  const problems: Problem[] = []
  splitLines(text).forEach((rawLine, index) => {
    try {
      const entry = parseLine(rawLine)
      if (entry) entries.push({ ...entry, line: index + 1 })
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      const locks = validLocksIn(rawLine)
      if (locks !== '') entries.push({ keyword: 'Lock', value: locks, line: index + 1 })
      problems.push({ line: index + 1, cause: error.message })
    }
  })
  return { entries, problems }
}
