import { closest, distance } from 'fastest-levenshtein'
import { isChannel, LAST_CHANNEL } from '../channels'
import { Refusal } from '../errors'
import { handleProblem, tidyHandle } from '../handles'
import { characterCount } from '../text'
import { channelKeyword, THEMES, type ChannelKeyword, type Keyword, type Values } from './settings'

export interface Rule<T> {
  /** Throws a `Refusal` that says what the value should be. */
  read: (text: string) => T
  /**
   * word: a number or a choice. text: a name. path: text in which %VAR% is filled in.
   * command: the whole rest of the line, with its quotes and semicolons.
   */
  syntax: 'word' | 'text' | 'path' | 'command'
  /** It runs a command or names a local file, so it is not taken from a file that everyone can write. */
  local?: true
}

const MAX_CHANNEL_NAME_CHARACTERS = 64
const MAX_REFRESH_SECONDS = 29

function refuse(problem: string): never {
  throw new Refusal(problem)
}

const asWritten = (text: string): string => text

const yesOrNo: Rule<boolean> = {
  syntax: 'word',
  read(text) {
    if (/^(yes|y|true|on|1)$/i.test(text)) return true
    if (/^(no|n|false|off|0)$/i.test(text)) return false
    return refuse(`It must be Yes or No, not "${text}".`)
  },
}

const channelName: Rule<string> = {
  syntax: 'text',
  read: (text) =>
    characterCount(text) <= MAX_CHANNEL_NAME_CHARACTERS
      ? tidyHandle(text)
      : refuse(`A channel's name can have up to ${MAX_CHANNEL_NAME_CHARACTERS} characters.`),
}

type FixedKeyword = keyof { [K in keyof Values as Exclude<K, ChannelKeyword>]: K }

const RULES = {
  Copyright: yesOrNo,
  Directory: { syntax: 'path', read: (text) => text || refuse('It must name a folder.') },
  Handle: {
    syntax: 'text',
    read(text) {
      const problem = handleProblem(text)
      return problem === undefined ? tidyHandle(text) : refuse(problem)
    },
  },
  Logfile: { syntax: 'path', local: true, read: (text) => text || refuse('It must name a file.') },
  Page: { syntax: 'command', local: true, read: asWritten },
  Refresh: {
    syntax: 'word',
    read(text) {
      const seconds = /^\+?\d+(\.0+)?$/.test(text) ? Number(text) : 0
      if (seconds >= 1 && seconds <= MAX_REFRESH_SECONDS) return seconds
      return refuse(`It must be a whole number of seconds from 1 to ${MAX_REFRESH_SECONDS}, not "${text}".`)
    },
  },
  Registration: { syntax: 'text', read: asWritten },
  Sound: yesOrNo,
  Theme: {
    syntax: 'word',
    read: (text) =>
      THEMES.find((theme) => theme.toLowerCase() === text.toLowerCase()) ??
      refuse(`It must be one of ${THEMES.join(', ')}, not "${text}".`),
  },
  Wrap: yesOrNo,
} satisfies { [K in FixedKeyword]: Rule<Values[K]> }

const FIXED_KEYWORDS = Object.keys(RULES) as FixedKeyword[]

export const ruleFor = (keyword: Keyword): Rule<Values[Keyword]> =>
  keyword in RULES ? RULES[keyword as FixedKeyword] : channelName

const squeeze = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '')

/** The keyword that `word` spells, in any case and spacing. */
export function findKeyword(word: string): Keyword | undefined {
  const channel = Number(/^channel(\d+)$/.exec(squeeze(word))?.[1])
  if (isChannel(channel)) return channelKeyword(channel)
  return FIXED_KEYWORDS.find((keyword) => squeeze(keyword) === squeeze(word))
}

export function explainUnknownKeyword(word: string): string {
  const [, letters = '', digits] = /^(.*?)(\d+)?$/.exec(squeeze(word).slice(0, 40)) ?? []
  if (letters === 'channel') return `Channels are numbered from "Channel 01" to "Channel ${LAST_CHANNEL}".`

  const words = [...FIXED_KEYWORDS.map(squeeze), ...(digits === undefined ? [] : ['channel'])]
  const completed = words.find((each) => letters.length >= 3 && each.startsWith(letters))
  const nearest = completed ?? closest(letters, words)
  const isNear = completed !== undefined || distance(letters, nearest) <= 2
  const suggestion = findKeyword(nearest) ?? findKeyword(`${nearest}${digits ?? ''}`)
  const unknown = `"${word.slice(0, 40)}" is not a keyword.`
  return isNear && suggestion ? `${unknown} Did you mean "${suggestion}"?` : unknown
}
