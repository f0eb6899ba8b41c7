import { literalRanges } from '../text/markup/literal-ranges'
import { foldForSearch } from '../text/text'
import type { TextRange } from '../text/text-range'
import { areInOneWord } from '../text/whole-words'
import type { MentionName, MentionNames } from './names'

/** A place in a text that calls someone by name. It includes the @, if there is one. */
export interface Mention extends TextRange {
  hasSign: boolean
  /** The keys of those whom it reaches. */
  reaches: readonly string[]
  /** If it reaches nobody because several people have that first name, these are their keys. */
  couldBe: readonly string[]
}

/** First names, and first words of handles, that are also everyday English words. */
const EVERYDAY_WORDS = new Set(
  `AN APRIL ART AUGUST BIG BILL CAN CHASE DAWN DO DON DREW FRANK FRONT GO GRANT GUY HE HELP HOPE IT JUNE MARK MAX MAY ME
  MY NEW OFFICE PAT RAY RICH ROB SALES SO SUE TEAM THE WILL`.split(/\s+/),
)

const UNKNOWN_NAME = /[\p{L}\p{M}\p{N}_]+(?:[.-][\p{L}\p{M}\p{N}_]+)*/uy

/** The text without case and accents, and with each run of spaces as one. `origins` leads back to the text. */
function foldWithOrigins(text: string): { folded: string; origins: number[] } {
  const origins: number[] = []
  let folded = ''
  // Plain ASCII keeps its length, so a run of it is folded at once.
  for (const { 0: piece, 1: ascii, 2: spaces, index } of text.matchAll(/([!-~]+)|([^\S\n]+)|[^]/gu)) {
    folded += spaces ? ' ' : (ascii?.toUpperCase() ?? foldForSearch(piece))
    for (let at = 0; origins.length < folded.length; at++) origins.push(ascii ? index + at : index)
  }
  return { folded, origins: [...origins, text.length] }
}

/** Whether the word at `at` goes on in that direction, as Ann does in "Anna", "Ann-Marie" and "ann.smith". */
function goesOn(folded: string, at: number, step: 1 | -1): boolean {
  const next = folded[at + step]
  return areInOneWord(folded[at], next && '-._'.includes(next) ? folded[at + 2 * step] : next)
}

/** "Will you come?" and "we will" call nobody, but "Will, come" and "ask Will" do. */
function isUsedAsName(text: string, start: number, end: number): boolean {
  const [before, word, after] = [text.slice(Math.max(0, start - 8), start), text.slice(start, end), text[end]]
  const startsSentence = /(^|[.!?\n])\s*$/.test(before)
  return startsSentence ? /^[:,!?]?$/.test(after ?? '') : /^\p{Lu}\p{Ll}/u.test(word)
}

function namesIn(text: string, names: MentionNames): Mention[] {
  const { folded, origins } = foldWithOrigins(text)
  const found: Mention[] = []
  const nameAt = (at: number): MentionName | undefined =>
    names
      .get(folded.charAt(at))
      ?.find((name) => folded.startsWith(name.folded, at) && !goesOn(folded, at + name.folded.length - 1, 1))
  for (let at = 0; at < folded.length; at++) {
    const hasSign = folded[at - 1] === '@' && !areInOneWord(folded[at - 2], 'A')
    // The longest name counts, so that "Ann Marie" is not taken for Ann.
    const name = names.has(folded.charAt(at)) && !goesOn(folded, at, -1) ? nameAt(at) : undefined
    UNKNOWN_NAME.lastIndex = at
    const length = name?.folded.length ?? (hasSign ? UNKNOWN_NAME.exec(folded)?.[0].length : undefined)
    if (length === undefined) continue
    const [start = 0, end = 0] = [origins[hasSign ? at - 1 : at], origins[at + length]]
    const isDoubtful = !hasSign && name?.isPart && EVERYDAY_WORDS.has(name.folded)
    if (isDoubtful && !isUsedAsName(text, start, end)) continue
    const senders = name?.senders ?? []
    const [reaches, couldBe] = name?.isAmbiguous ? [[], senders] : [senders, []]
    found.push({ start, end, hasSign, reaches, couldBe })
    at += length - 1
  }
  return found
}

/** The start of an address that is not shown as a link, such as "example.com/", "/home/", "OFFICE\\" or "bob@". */
const ADDRESS_BEFORE = /(?::\/\/|\w\.[a-z]{2,}\/|(?:^|[^\w/])\/\w+\/|\\|\w@)[!-~]*$/i

/** Enough of the text before a name to tell that. */
const ADDRESS_LENGTH = 100

const isInAddress = (text: string, { start, end }: Mention): boolean =>
  ADDRESS_BEFORE.test(text.slice(Math.max(0, start - ADDRESS_LENGTH), start)) ||
  /^@\w/.test(text.slice(end, end + 2))

/** Finds the names in a text, and each other word after an @. Nothing in a link, a path or code counts. */
export function findMentions(text: string, names: MentionNames): Mention[] {
  const found = namesIn(text, names).filter((mention) => !isInAddress(text, mention))
  const literals = found.length > 0 ? literalRanges(text) : []
  return found.filter(({ start, end }) => !literals.some((range) => start < range.end && end > range.start))
}
