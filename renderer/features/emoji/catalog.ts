// Import this file only with import(), or for its types. The data would slow down the start.
import data from 'emojibase-data/en/data.json'
import githubShortcodes from 'emojibase-data/en/shortcodes/github.json'
import { drawingTest } from './drawing-test'
import { EVERYDAY_WORDS } from './everyday-words'

/** Emojibase's group of the skin tones and hair styles by themselves. */
const COMPONENTS = 2

export interface Emoji {
  emoji: string
  /** Such as "thumbs up". */
  name: string
  /** The shortcode to show, out of all that can be typed between colons. */
  shortcode: string
  shortcodes: string[]
  /** The words for which this is the emoji that people mean. */
  everyday: string[]
  /** All the words by which it can be found. */
  keywords: string
  /** Emojibase's number of the group. */
  group: number
  /** In the five skin tones from light to dark, or empty. */
  skins: string[]
}

type Entry = (typeof data)[number]

/**
 * Emojibase puts a variation selector after some emoji that need none. Reactions are counted together only if they are
 * spelled alike, and earlier releases leave it out.
 */
const spellingOf = ({ emoji }: Entry): string => emoji.replace(/^(\p{Emoji_Presentation})\ufe0f$/u, '$1')

/**
 * Trying every emoji would be slow. A font gains a version of Unicode at a time, so if it has the first emoji of a
 * version, it is trusted with the rest. But Windows has no flags of countries.
 */
function fontFilter(canDraw: (emoji: string) => boolean): (entry: Entry) => boolean {
  // With no emoji font to judge by, an empty grid would help nobody.
  if (!canDraw('😀')) return () => true
  const hasFlags = canDraw('🇬🇧')
  const versions = new Map<number, boolean>()
  return ({ emoji, version }) => {
    if (!hasFlags && /\p{RI}|\u{e007f}/u.test(emoji)) return false
    if (!versions.has(version)) versions.set(version, canDraw(emoji))
    return versions.get(version) === true || canDraw(emoji)
  }
}

export function buildCatalog(canDraw = drawingTest()): Emoji[] {
  const isDrawn = fontFilter(canDraw)
  return data
    .toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0))
    .flatMap((entry) => {
      const { group, label: name, hexcode, tags = [], skins = [] } = entry
      if (group === undefined || group === COMPONENTS || !isDrawn(entry)) return []
      const emoji = spellingOf(entry)
      const nameAsCode = name.toLowerCase().replace(/\W+/g, '_')
      const shortcodes = [githubShortcodes[hexcode] ?? nameAsCode].flat()
      const shortcode = shortcodes.find((code) => /^[a-z]/.test(code)) ?? shortcodes[0] ?? nameAsCode
      const everyday = EVERYDAY_WORDS[emoji]?.split(', ') ?? []
      return {
        emoji,
        name,
        shortcode,
        shortcodes,
        everyday,
        keywords: [name, ...shortcodes, ...everyday, ...tags].join(' '),
        group,
        // A list of tones is for two people who differ.
        skins: skins.filter((skin) => typeof skin.tone === 'number' && isDrawn(skin)).map(spellingOf),
      }
    })
}
