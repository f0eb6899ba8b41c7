import { Refusal } from '../model/errors'
import { findKeyword } from './keywords'
import { parseLine } from './parse'
import type { Keyword, Values } from './settings'

/** A value as it is written in a config file, without any quotes. */
export const spellValue = (value: Values[Keyword]): string =>
  typeof value === 'boolean' ? (value ? 'Yes' : 'No') : String(value)

/** Returns the value with quotes around it only if it needs them to be read back unchanged. */
function quoteIfNeeded(keyword: Keyword, value: Values[Keyword]): string {
  const text = spellValue(value)
  const readsBack = (spelling: string): boolean => {
    try {
      return !/[\r\n]/.test(spelling) && parseLine(`${keyword}=${spelling}`)?.value === value
    } catch {
      return false
    }
  }
  const spelling = [text, `"${text}"`, `'${text}'`, `“${text}”`].find(readsBack)
  if (spelling === undefined) throw new Refusal(`${JSON.stringify(text)} cannot be saved as ${keyword}.`)
  return spelling
}

/** Changes one setting in the text of a config file, and leaves every other line as it is. */
export function withSetting(text: string, keyword: Keyword, value: Values[Keyword], newline: string): string {
  const spelling = quoteIfNeeded(keyword, value)
  // If several lines set the keyword, the last wins when the file is read, so change the last.
  const current = [...text.matchAll(/^([^=\r\n]*)=([ \t]*)[^\r\n]*/gm)].findLast(
    ([, word = '']) => findKeyword(word) === keyword,
  )
  if (current) {
    const [line, word = '', gap = ''] = current
    return `${text.slice(0, current.index)}${word}=${gap}${spelling}${text.slice(current.index + line.length)}`
  }
  const lineEnd = /\r\n|\n|\r/.exec(text)?.[0] ?? newline
  return `${text}${/(^|[\r\n])$/.test(text) ? '' : lineEnd}${keyword}=${spelling}${lineEnd}`
}
