import { Refusal } from '../model/errors'
import { splitLines } from '../text/text'
import { explainUnknownKeyword, findKeyword, ruleFor, type SettingRule } from './keywords'
import type { Keyword, Values } from './settings'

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

/** "Sales #1" and "Bandit ;-)" are names, so a comment after a name must look like one. */
const TRAILING_COMMENT = { word: /[;#].*/s, other: /(^|\s)(;(?=$|[\s\p{L}])|#(?=\s)).*/su }

/** Word processors and mail programs curl quotes. */
const QUOTED = /^(?:"(.*?)"|'(.*?)'|[“„](.*?)[”“]|‘(.*?)’)\s*(?:[;#].*)?$/s

/** Takes the quotes and any comment off the right side of a line. A backslash is never an escape here. */
function bareValue(text: string, syntax: SettingRule<unknown>['syntax']): string {
  if (syntax === 'command') return text
  const quoted = QUOTED.exec(text)
  if (quoted) return quoted.slice(1).join('')
  if (/^"[^"]*$/.test(text)) throw new Refusal('Its opening quote has no closing one.')
  return text.replace(syntax === 'word' ? TRAILING_COMMENT.word : TRAILING_COMMENT.other, '').trim()
}

/** Gives undefined for a comment or an empty line. Throws a `Refusal` for a bad one. */
export function parseLine(rawLine: string): Omit<Entry, 'line'> | undefined {
  const line = rawLine.trim()
  if (IGNORED.test(line)) return undefined

  const equals = line.indexOf('=')
  if (equals < 0) throw new Refusal('It has no "=". Write it as Keyword=Value.')
  const word = line.slice(0, equals).trim()
  const keyword = findKeyword(word)
  if (keyword === undefined) throw new Refusal(explainUnknownKeyword(word))

  const { read, syntax } = ruleFor(keyword)
  try {
    return { keyword, value: read(bareValue(line.slice(equals + 1).trim(), syntax)) }
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${keyword} was not set. ${error.message}`) : error
  }
}

/** One misspelt name in Lock= must not unlock the others. */
function soundLocksIn(rawLine: string): string {
  const items = /^\s*lock\s*=([^;#]*)/i.exec(rawLine)?.[1]?.split(',') ?? []
  const read = (item: string) => {
    try {
      return String(ruleFor('Lock').read(item))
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
      const sound = soundLocksIn(rawLine)
      if (sound !== '') entries.push({ keyword: 'Lock', value: sound, line: index + 1 })
      problems.push({
        line: index + 1,
        cause: error.message.replace(/^Lock was not set\./, 'Lock has a mistake.'),
      })
    }
  })
  return { entries, problems }
}
