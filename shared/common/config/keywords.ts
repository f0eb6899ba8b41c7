import { closest, distance } from 'fastest-levenshtein'
import { isChannel, LAST_CHANNEL } from '../model/channels'
import { Refusal } from '../model/errors'
import { handleProblem, tidyHandle } from '../model/handles'
import { characterCount } from '../text/text'
import {
  channelKeyword,
  itemsIn,
  keepKeyword,
  TEXT_SIZES,
  THEMES,
  type ChannelKeyword,
  type KeepKeyword,
  type Keyword,
  type Values,
} from './settings'

export interface SettingRule<T> {
  /** Throws a `Refusal` that says what the value should be. */
  read: (text: string) => T
  /**
   * word: a number or a choice. text: a name. path: text in which %VAR% is filled in.
   * command: the whole rest of the line, with its quotes and semicolons.
   */
  syntax: 'word' | 'text' | 'path' | 'command'
  /** It runs a command or names a local file, so it is not taken from a file that everyone can write. */
  local?: true
  /** Only the site's file may set it. */
  site?: true
}

const MAX_CHANNEL_NAME_CHARACTERS = 64
const MAX_REFRESH_SECONDS = 29

function refuse(problem: string): never {
  throw new Refusal(problem)
}

const asWritten = (text: string): string => text

const yesOrNo: SettingRule<boolean> = {
  syntax: 'word',
  read(text) {
    if (/^(yes|y|true|on|1)$/i.test(text)) return true
    if (/^(no|n|false|off|0)$/i.test(text)) return false
    return refuse(`It must be Yes or No, not "${text}".`)
  },
}

const wholeNumber = (unit: string, least: number, most: number): SettingRule<number> => ({
  syntax: 'word',
  read(text) {
    const value = /^\+?\d+(\.0+)?$/.test(text) ? Number(text) : -1
    if (value >= least && value <= most) return value
    return refuse(`It must be a whole number of ${unit} from ${least} to ${most}, not "${text}".`)
  },
})

const channelList: SettingRule<string> = {
  syntax: 'word',
  read(text) {
    const items = text.split(/[\s,]+/).filter(Boolean)
    const wrong = items.find((item) => !/^\d+$/.test(item) || !isChannel(Number(item)))
    if (wrong === undefined) return items.map(Number).join(', ')
    return refuse(`It must list channels from 1 to ${LAST_CHANNEL}, with commas between, not "${wrong}".`)
  },
}

const channelName: SettingRule<string> = {
  syntax: 'text',
  read: (text) =>
    characterCount(text) <= MAX_CHANNEL_NAME_CHARACTERS
      ? tidyHandle(text)
      : refuse(`A channel's name can have up to ${MAX_CHANNEL_NAME_CHARACTERS} characters.`),
}

const siteSwitch: SettingRule<boolean> = { ...yesOrNo, site: true }

/** It deletes files, so it counts as running a command. */
const daysToKeep: SettingRule<number> = { ...wholeNumber('days', 0, 36_500), site: true, local: true }

const keywordList: SettingRule<string> = {
  syntax: 'word',
  site: true,
  read(text) {
    const items = itemsIn(text).flatMap((item) => (findKeyword(item) ? item : item.split(/\s+/)))
    const spell = (item: string) =>
      findKeyword(item) ?? (/^channels?$/i.test(item) ? 'Channel' : refuse(explainUnknownKeyword(item)))
    return items.map(spell).join(', ')
  },
}

const fingerprintList: SettingRule<string> = {
  syntax: 'word',
  site: true,
  read(text) {
    const items = text
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean)
    const wrong = items.find((item) => !/^[0-9a-f]{32}$/.test(item))
    if (wrong === undefined) return items.join(', ')
    return refuse(
      `It must list fingerprints of 32 digits, as "cb identity" prints them, not "${wrong.slice(0, 40)}".`,
    )
  },
}

/** It sends the office's lines elsewhere, so it counts as running a command. */
const linkList: SettingRule<string> = {
  syntax: 'text',
  local: true,
  read: (text) =>
    itemsIn(text).every((item) => /^\S+\s+\S+\s+[#&]\S+(\s+\S+)?$/.test(item))
      ? text
      : refuse('It must give a channel, a server and an IRC channel, as in: 5 irc.example.com:6697 #sales'),
}

type FixedKeyword = keyof { [K in keyof Values as Exclude<K, ChannelKeyword | KeepKeyword>]: K }

const RULES = {
  AlertAll: channelList,
  AlertNone: channelList,
  Attachments: siteSwitch,
  AutoAway: wholeNumber('minutes', 0, 1440),
  CloseToTray: yesOrNo,
  Copyright: yesOrNo,
  DefaultChannels: channelList,
  Directory: { syntax: 'path', read: (text) => text || refuse('It must name a folder.') },
  DoNotDisturb: yesOrNo,
  Dos: siteSwitch,
  Handle: {
    syntax: 'text',
    read(text) {
      const problem = handleProblem(text)
      return problem === undefined ? tidyHandle(text) : refuse(problem)
    },
  },
  Keep: daysToKeep,
  Leaders: fingerprintList,
  Link: linkList,
  Lock: keywordList,
  Logfile: { syntax: 'path', local: true, read: (text) => text || refuse('It must name a file.') },
  MaxFile: { ...wholeNumber('megabytes', 1, 100_000), site: true },
  Motd: { syntax: 'text', site: true, read: asWritten },
  Page: { syntax: 'command', local: true, read: asWritten },
  Popups: yesOrNo,
  Private: siteSwitch,
  Refresh: wholeNumber('seconds', 1, MAX_REFRESH_SECONDS),
  Registration: { syntax: 'text', read: asWritten },
  Scrambling: siteSwitch,
  Sound: yesOrNo,
  StartAtLogin: { ...yesOrNo, local: true },
  TextSize: wholeNumber('percent', TEXT_SIZES.least, TEXT_SIZES.most),
  Theme: {
    syntax: 'word',
    read: (text) =>
      THEMES.find((theme) => theme.toLowerCase() === text.toLowerCase()) ??
      refuse(`It must be one of ${THEMES.join(', ')}, not "${text}".`),
  },
  Typing: yesOrNo,
  Watch: { syntax: 'text', read: asWritten },
  Wrap: yesOrNo,
} satisfies { [K in FixedKeyword]: SettingRule<Values[K]> }

const FIXED_KEYWORDS = Object.keys(RULES) as FixedKeyword[]

export const ruleFor = (keyword: Keyword): SettingRule<Values[Keyword]> =>
  keyword in RULES ? RULES[keyword as FixedKeyword] : keyword.startsWith('Keep') ? daysToKeep : channelName

const squeeze = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '')

/** The keyword that `word` spells, in any case and spacing. */
export function findKeyword(word: string): Keyword | undefined {
  const [, family, digits] = /^(channel|keep)(\d+)$/.exec(squeeze(word)) ?? []
  if (isChannel(Number(digits))) return (family === 'keep' ? keepKeyword : channelKeyword)(Number(digits))
  if (squeeze(word) === 'keepprivate') return keepKeyword('Private')
  return FIXED_KEYWORDS.find((keyword) => squeeze(keyword) === squeeze(word))
}

export function explainUnknownKeyword(word: string): string {
  const [, letters = '', digits] = /^(.*?)(\d+)?$/.exec(squeeze(word).slice(0, 40)) ?? []
  if (letters === 'channel') return `Channels are numbered from "Channel 01" to "Channel ${LAST_CHANNEL}".`
  if (letters === 'keep' && digits) return `Channels are numbered from "Keep 01" to "Keep ${LAST_CHANNEL}".`

  const words = [...FIXED_KEYWORDS.map(squeeze), ...(digits === undefined ? [] : ['channel'])]
  const completed = words.find((each) => letters.length >= 3 && each.startsWith(letters))
  const nearest = completed ?? closest(letters, words)
  const isNear = completed !== undefined || distance(letters, nearest) <= 2
  const suggestion = findKeyword(nearest) ?? findKeyword(`${nearest}${digits ?? ''}`)
  const unknown = `"${word.slice(0, 40)}" is not a keyword.`
  return isNear && suggestion ? `${unknown} Did you mean "${suggestion}"?` : unknown
}
