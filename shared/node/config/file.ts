import { EOL } from 'node:os'
import { dirname, join } from 'node:path'
import { withSetting } from '../../common/config/edit'
import { ruleFor } from '../../common/config/keywords'
import { parseConfig, type Entry, type Problem } from '../../common/config/parse'
import type { Keyword, Values } from '../../common/config/settings'
import { causeOf, ifMissing, Refusal } from '../../common/model/errors'
import { replaceFile, setAside, type Warn } from '../util/local-files'
import { realPathOf } from '../util/portable-fs'
import { beforeDosEnd, encodeText, UTF8 } from '../util/text-encoding'
import { readTextFile } from '../util/text-file'
import { expandPath, resolvePath } from './paths'
import { findIn, USER_FILE } from './search'

const MAX_PROBLEMS_SHOWN = 20

export interface ConfigFile {
  path: string
  entries: Entry[]
  warnings: string[]
}

export const problemIn = (path: string, { line, cause }: Problem): string => `${path}, line ${line}: ${cause}`

/** A crash can leave a file of the right length that holds only zeros. */
const isZeroed = (text: string): boolean => /^\0+$/.test(text)

/** Zeros and marks inside a file are what PowerShell's >> and COPY A+B leave. */
const withoutDebris = (text: string): string => beforeDosEnd(text).replace(/[\0\ufeff\u200b]/g, '')

/** Rejects if the file cannot be read at all. */
export async function readConfigFile(path: string, env: NodeJS.ProcessEnv): Promise<ConfigFile> {
  const { text, encoding, doubtful } = await readTextFile(path)
  if (isZeroed(text))
    return { path, entries: [], warnings: [`${path} holds only NUL bytes and was ignored.`] }

  const { entries, problems } = parseConfig(withoutDebris(text))
  for (const entry of entries) {
    const { keyword, value, line } = entry
    if (typeof value !== 'string') continue
    if ((doubtful ? /[^\0-\x7f]/ : /\ufffd/).test(value)) {
      const cause = `The file's encoding is unclear. Read as ${encoding.name}, ${keyword} is "${value}". If that is wrong, save the file as UTF-8.`
      problems.push({ line, cause })
    }
    if (ruleFor(keyword).syntax !== 'path') continue
    const { expanded, unset } = expandPath(value, env)
    for (const name of unset) problems.push({ line, cause: `${name} is not set, so it stays as written.` })
    entry.value = keyword === 'Directory' ? resolvePath(dirname(path), expanded) : expanded
  }

  const shown = problems.sort((a, b) => a.line - b.line).slice(0, MAX_PROBLEMS_SHOWN)
  const warnings = shown.map((problem) => problemIn(path, problem))
  if (problems.length > shown.length)
    warnings.push(`${path} has ${problems.length - shown.length} more problems.`)
  return { path, entries, warnings }
}

/** Changes settings in the profile's CB_USER.CFG, keeping its other lines, its line ends and its encoding. */
export async function saveUserSettings(
  profile: string,
  changes: Partial<Values>,
  warn: Warn,
): Promise<string> {
  const path = (await findIn(profile, USER_FILE)) ?? join(profile, USER_FILE)
  try {
    let { text, encoding } = await readTextFile(path).catch(ifMissing({ text: '', encoding: UTF8 }))
    if (isZeroed(text)) {
      await setAside(path, warn)
      ;[text, encoding] = ['', UTF8]
    }
    let edited = beforeDosEnd(text).replaceAll('\0', '')
    for (const [keyword, value] of Object.entries(changes) as [Keyword, Values[Keyword]][]) {
      edited = withSetting(edited, keyword, value, EOL)
    }
    // The file may be a link into someone's dotfiles.
    const target = await realPathOf(path).catch(ifMissing(path))
    await replaceFile(target, encodeText(edited + text.slice(beforeDosEnd(text).length), encoding))
    return path
  } catch (error) {
    throw new Refusal(`Cannot save ${path}: ${causeOf(error).replace(/\.$/, '')}.`)
  }
}
