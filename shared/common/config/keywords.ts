// Finds the keyword that a user has written, and the definition that reads its value.
import { closest, distance } from 'fastest-levenshtein'
import { isChannelNumber, LAST_CHANNEL } from '../model/channels'
import { Refusal } from '../model/errors'
import {
  CHANNEL_NAME_DEFINITION,
  channelKeyword,
  FIXED_KEYWORDS,
  itemsIn,
  keepKeyword,
  SETTING_DEFINITIONS,
  type FixedKeyword,
  type Keyword,
  type SettingDefinition,
  type Values,
} from './settings'

const normalize = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '')

/** Returns the keyword that `word` spells. Letter case, spaces, hyphens and underscores do not matter. */
export function findKeyword(word: string): Keyword | undefined {
  const [, family, digits] = /^(channel|keep)(\d+)$/.exec(normalize(word)) ?? []
  if (isChannelNumber(Number(digits)))
    return (family === 'keep' ? keepKeyword : channelKeyword)(Number(digits))
  if (normalize(word) === 'keepprivate') return keepKeyword('Private')
  return FIXED_KEYWORDS.find((keyword) => normalize(keyword) === normalize(word))
}

/** Says that `word` is not a keyword, and suggests one if `word` is its beginning or a near miss. */
export function explainUnknownKeyword(word: string): string {
  const [, letters = '', digits] = /^(.*?)(\d+)?$/.exec(normalize(word).slice(0, 40)) ?? []
  if (letters === 'channel') return `Channels are numbered from "Channel 01" to "Channel ${LAST_CHANNEL}".`
  if (letters === 'keep' && digits) return `Channels are numbered from "Keep 01" to "Keep ${LAST_CHANNEL}".`

  const words = [...FIXED_KEYWORDS.map(normalize), ...(digits === undefined ? [] : ['channel'])]
  const completed = words.find((each) => letters.length >= 3 && each.startsWith(letters))
  const nearest = completed ?? closest(letters, words)
  const isNear = completed !== undefined || distance(letters, nearest) <= 2
  const suggestion = findKeyword(nearest) ?? findKeyword(`${nearest}${digits ?? ''}`)
  const unknown = `"${word.slice(0, 40)}" is not a keyword.`
  return isNear && suggestion ? `${unknown} Did you mean "${suggestion}"?` : unknown
}

/** Reads the value of Lock=. The word "Channel" is allowed there too, and stands for all the channel names. */
function readKeywordList(text: string): string {
  const words = itemsIn(text).flatMap((item) => (findKeyword(item) ? item : item.split(/\s+/)))
  const keywords = words.map((word) => {
    const keyword = findKeyword(word) ?? (/^channels?$/i.test(word) ? 'Channel' : undefined)
    if (keyword === undefined) throw new Refusal(explainUnknownKeyword(word))
    return keyword
  })
  return keywords.join(', ')
}

export function definitionOf(keyword: Keyword): SettingDefinition<Values[Keyword]> {
  if (keyword === 'Lock') return { ...SETTING_DEFINITIONS.Lock, read: readKeywordList }
  if (keyword in SETTING_DEFINITIONS) return SETTING_DEFINITIONS[keyword as FixedKeyword]
  return keyword.startsWith('Keep') ? SETTING_DEFINITIONS.Keep : CHANNEL_NAME_DEFINITION
}
