// The names by which people can be mentioned, and whom each of them reaches.
import { wordsOfName } from '../model/handle-from-name'
import type { Contact } from '../model/person'
import { foldForSearch } from '../text/text'

export interface MentionName {
  /** Without case and accents, and with one space between its words. */
  folded: string
  /** The keys of those who are called so. */
  senders: string[]
  /** It is only a part of a name, such as the first name. */
  isPart: boolean
  /** It is a part of several people's names, so it reaches none of them. */
  isAmbiguous: boolean
}

/** By their first character, the longest first. */
export type MentionNames = ReadonlyMap<string, readonly MentionName[]>

const fold = (name: string): string => foldForSearch(name).trim().replace(/\s+/g, ' ')

/** Chinese, Japanese and Korean names are written with and without a space. */
const SPACE_IN_CJK = /(?<=[\p{sc=Han}\p{sc=Hangul}]) (?=[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}])/gu

function wholeNamesOf({ handle, name = '' }: Contact): string[] {
  const forms = [handle, name, wordsOfName(name).join(' ')].map(fold)
  return [...forms, ...forms.map((form) => form.replace(SPACE_IN_CJK, ''))]
}

/** For "Ann Marie Smith" these are Ann, Ann Marie and Ann Smith. An initial alone is no name. */
function partsOfName({ handle, name, via, isProgram }: Contact): string[] {
  const words = via || isProgram ? [] : wordsOfName(name || handle)
  const starts = words.slice(0, -1).map((_, at) => words.slice(0, at + 1).join(' '))
  const withoutMiddle = words.length > 2 ? [[words[0], words.at(-1)].join(' ')] : []
  return [...starts, ...withoutMiddle].filter((part) => !/^\p{Lu}\.?$/u.test(part)).map(fold)
}

function groupByName(people: readonly Contact[], namesOf: (person: Contact) => string[]) {
  const groups = new Map<string, Contact[]>()
  for (const person of people)
    for (const name of new Set(namesOf(person).filter(Boolean)))
      if (!groups.get(name)?.push(person)) groups.set(name, [person])
  return groups
}

/** A handle or a full name belongs to those who have it, even if it is also someone else's first name. */
export function mentionNamesOf(people: readonly Contact[]): MentionNames {
  const whole = groupByName(people, wholeNamesOf)
  const byFirstCharacter = new Map<string, MentionName[]>()
  for (const [folded, owners] of new Map([...groupByName(people, partsOfName), ...whole])) {
    const isPart = !whole.has(folded)
    // Someone who has a key for each of two PCs is still one person.
    const isAmbiguous = isPart && new Set(owners.map(({ name, handle }) => fold(name || handle))).size > 1
    const entry = { folded, senders: owners.map(({ sender }) => sender), isPart, isAmbiguous }
    if (!byFirstCharacter.get(folded.charAt(0))?.push(entry)) byFirstCharacter.set(folded.charAt(0), [entry])
  }
  for (const names of byFirstCharacter.values()) names.sort((a, b) => b.folded.length - a.folded.length)
  return byFirstCharacter
}
